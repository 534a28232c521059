import { quote, shorten } from '../../../common/quote.ts';
import type { Preview } from '../../../protocol/values.ts';
import { LONGEST_INTEGER } from '../mono/heap.ts';
import { ARRAY } from '../mono/mono-offsets.ts';
import { dataOf, type Mono } from '../mono/mono.ts';
import type { Value } from '../mono/types.ts';
import { formatDate, formatDateTime, formatDateTimeOffset, formatTime, formatTimeSpan } from './dates.ts';
import { formatDecimal, formatDouble, formatHalf, formatSingle } from './numbers.ts';

type Scalar = [kind: Preview['kind'], read: (mono: Mono, value: Value) => string];

const LONGEST_TEXT = 200;
const MOST_BIG_INTEGER_WORDS = LONGEST_INTEGER / 4;
/** Of a `StringBuilder`. Damaged links could lead round in a ring. */
const MOST_CHUNKS = 100_000;

const bits = (mono: Mono, value: Value, signed = false): bigint =>
  mono.heap.bigInt(dataOf(value), mono.types.sizeOf(value.type), signed);

const signed: Scalar = ['number', (mono, value) => String(bits(mono, value, true))];
const unsigned: Scalar = ['number', (mono, value) => String(bits(mono, value))];

function guid(mono: Mono, value: Value): string {
  const hex = (offset: number): string =>
    mono.heap
      .u8(dataOf(value) + offset)
      .toString(16)
      .padStart(2, '0');
  const groups = [
    [3, 2, 1, 0],
    [5, 4],
    [7, 6],
    [8, 9],
    [10, 11, 12, 13, 14, 15],
  ];
  return groups.map((group) => group.map(hex).join('')).join('-');
}

function decimal(mono: Mono, value: Value): string {
  const magnitude = (bits(mono, mono.get(value, '_hi32')) << 64n) | bits(mono, mono.get(value, '_lo64'));
  return formatDecimal(mono.int(value, '_flags'), magnitude);
}

function bigInteger(mono: Mono, value: Value): string {
  const sign = mono.int(value, '_sign');
  const words = mono.get(value, '_bits');
  if (!words.at) return String(sign);
  const length = mono.heap.arrayLength(words.at);
  if (length > MOST_BIG_INTEGER_WORDS) return `a number of about ${length * 32} bits`;
  return String(BigInt(sign) * mono.heap.bigInt(words.at + ARRAY.elements, length * 4));
}

function dateTimeOffset(mono: Mono, value: Value): string {
  const minutes = Number(bits(mono, mono.get(value, '_offsetMinutes'), true));
  return formatDateTimeOffset(bits(mono, mono.get(value, '_dateTime')), minutes);
}

/** Its chunks are linked from the last to the first. */
function stringBuilder(mono: Mono, value: Value): string {
  let text = '';
  let offset = Infinity;
  let chunks = 0;
  for (let chunk = value; chunk.at; chunk = mono.get(chunk, 'm_ChunkPrevious')) {
    if (++chunks > MOST_CHUNKS) throw new Error('its chunks have no end');
    const start = mono.int(chunk, 'm_ChunkOffset');
    if (start > offset) break;
    offset = start;
    if (start > LONGEST_TEXT) continue;
    const length = Math.min(mono.int(chunk, 'm_ChunkLength'), LONGEST_TEXT + 1);
    text = mono.heap.utf16(mono.get(chunk, 'm_ChunkChars').at + ARRAY.elements, length) + text;
  }
  return quote(shorten(text, LONGEST_TEXT));
}

function version(mono: Mono, value: Value): string {
  const parts = ['_Major', '_Minor', '_Build', '_Revision'].map((name) => mono.int(value, name));
  return parts.filter((part) => part >= 0).join('.');
}

/** Types that read as one word, by `ManagedType.id`. */
export const SCALARS = new Map<string, Scalar>([
  ['bool', ['boolean', (mono, value) => String(mono.heap.u8(dataOf(value)) !== 0)]],
  ['char', ['string', (mono, value) => quote(String.fromCharCode(mono.heap.u16(dataOf(value))), "'")]],
  ['int', ['number', (mono, value) => String(mono.heap.i32(dataOf(value)))]],
  ...['sbyte', 'short', 'long', 'nint', 'System.Int128'].map((id) => [id, signed] as const),
  ...['byte', 'ushort', 'uint', 'ulong', 'nuint', 'pointer', 'System.UInt128'].map((id) => [id, unsigned] as const),
  ['float', ['number', (mono, value) => formatSingle(mono.heap.view.getFloat32(dataOf(value), true))]],
  ['double', ['number', (mono, value) => formatDouble(mono.heap.view.getFloat64(dataOf(value), true))]],
  ['System.Half', ['number', (mono, value) => formatHalf(mono.heap.u16(dataOf(value)))]],
  ['System.Decimal', ['number', decimal]],
  ['System.Numerics.BigInteger', ['number', bigInteger]],
  ['System.DateTime', ['scalar', (mono, value) => formatDateTime(bits(mono, value))]],
  ['System.DateTimeOffset', ['scalar', dateTimeOffset]],
  ['System.DateOnly', ['scalar', (mono, value) => formatDate(mono.heap.i32(dataOf(value)))]],
  ['System.TimeOnly', ['scalar', (mono, value) => formatTime(bits(mono, value))]],
  ['System.TimeSpan', ['scalar', (mono, value) => formatTimeSpan(bits(mono, value, true))]],
  ['System.Guid', ['scalar', guid]],
  ['System.Version', ['scalar', version]],
  ['System.Uri', ['scalar', (mono, value) => shorten(mono.text(value, '_string') ?? '', LONGEST_TEXT)]],
  ['System.RuntimeType', ['scalar', (mono, value) => `typeof(${mono.reflected(value.at).name})`]],
  ['System.Text.StringBuilder', ['string', stringBuilder]],
]);

import { dataOf, type Mono } from '../mono/mono.ts';
import type { ManagedType, Value } from '../mono/types.ts';

const WORD = 4;

/** Whether a struct is a number, a flag or an enum, or a nullable number or flag, and so holds no address. */
function isPlain(mono: Mono, type: ManagedType): boolean {
  const inner = type.id === 'System.Nullable`1' ? type.args[0] : type;
  return inner?.size !== undefined || !!mono.types.enumBase(type);
}

/** The first word of a struct whose other bytes are all zero. */
function onlyWord({ heap }: Mono, start: number, size: number): number | undefined {
  if (size === 1) return heap.u8(start);
  if (size === 2) return heap.u16(start);
  if (size % WORD) return undefined;
  for (let offset = WORD; offset < size; offset += WORD) if (heap.i32(start + offset)) return undefined;
  return heap.i32(start);
}

/**
 * A number that settles the preview of a value of this type, where there is one: 0 for a null and for a struct of
 * zeros, and the bits of a small plain value. Most parameters of a library's component are such.
 */
export function plainBits(mono: Mono, value: Value): number | undefined {
  const { type } = value;
  if (!type.isValueType || !value.at) return value.at ? undefined : 0;
  type.struct ??= { size: mono.types.sizeOf(type), isPlain: isPlain(mono, type) };
  const word = onlyWord(mono, dataOf(value), type.struct.size);
  return type.struct.isPlain || word === 0 ? word : undefined;
}

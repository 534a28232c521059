import { LONGEST_MESSAGE } from '../../../protocol/channel.ts';
import { ARRAY, OBJECT, STRING, VTABLE } from './mono-offsets.ts';

const utf8 = /* @__PURE__ */ new TextDecoder();
const LONGEST_NAME = 2048;
const LONGEST_METADATA_TEXT = 1 << 20;
const LARGEST_ASSEMBLY = 64 << 20;
const CHUNK = 8192;
const SHORT_STRING = 8;
const LONG_STRING = 1 << 19;
/** A text stands in a message at least twice, in an edit and in a frame. So no reader could take a longer one. */
export const LONGEST_STRING = LONGEST_MESSAGE / 2;
/** For all the strings of one visit. This too is more than a reader takes. */
const MOST_CHARACTERS = LONGEST_MESSAGE * 2;
/** For a list that is read whole. No message could hold as many renders, frames or edits. */
export const MOST_ITEMS = 1 << 22;
/** In bytes. The time to read an integer grows with the square of its size. */
export const LONGEST_INTEGER = 1024;

/** A read-only view of the app's memory. A read outside it throws a `RangeError`. */
export class Heap {
  bytes!: Uint8Array;
  view!: DataView;
  /** By address, for this visit. Most of what frames hold is literals, which every instance shares. */
  private readonly strings = new Map<number, string>();
  private charactersRead = 0;

  constructor(
    private readonly current: () => Uint8Array,
    private readonly mostCharacters = MOST_CHARACTERS,
  ) {}

  /** Call before each visit: growing the memory detaches earlier views. */
  refresh(): void {
    this.strings.clear();
    this.charactersRead = 0;
    this.bytes = this.current();
    this.view = new DataView(this.bytes.buffer);
  }

  u8(address: number): number {
    return this.view.getUint8(address);
  }

  u16(address: number): number {
    return this.view.getUint16(address, true);
  }

  u32(address: number): number {
    return this.view.getUint32(address, true);
  }

  i32(address: number): number {
    return this.view.getInt32(address, true);
  }

  /** An integer of any whole number of bytes. */
  bigInt(address: number, size: number, signed = false): bigint {
    if (size > LONGEST_INTEGER) throw new Error(`an integer claims ${size} bytes`);
    let value = 0n;
    for (let index = size - 1; index >= 0; index--) value = (value << 8n) | BigInt(this.u8(address + index));
    return signed ? BigInt.asIntN(size * 8, value) : value;
  }

  /** For names and literals in metadata, of which the beginning is enough. */
  utf8(address: number, length: number): string {
    return utf8.decode(this.bytes.slice(address, address + Math.min(length, LONGEST_METADATA_TEXT)));
  }

  cString(address: number): string {
    const length = this.bytes.subarray(address, address + LONGEST_NAME).indexOf(0);
    return this.utf8(address, Math.max(0, length));
  }

  /** Not through `TextDecoder`, which would replace lone surrogates and drop a leading byte-order mark. */
  utf16(address: number, length: number): string {
    let text = '';
    if (length <= SHORT_STRING) {
      for (let index = 0; index < length; index++) text += String.fromCharCode(this.u16(address + index * 2));
      return text;
    }
    if (length > LONGEST_STRING) throw new Error(`a string of ${length} characters is too long to read`);
    this.charactersRead += length;
    if (this.charactersRead > this.mostCharacters)
      throw new Error(`the strings of one batch have more than ${this.mostCharacters} characters`);
    const units = new Uint16Array(this.bytes.buffer, address, length);
    for (let start = 0; start < length; start += CHUNK) {
      text += Reflect.apply(String.fromCharCode, null, units.subarray(start, start + CHUNK)) as string;
    }
    return text;
  }

  /** The nearest place before `address` that holds these bytes, within the size of a very large assembly. */
  findBefore(address: number, pattern: number[]): number | undefined {
    const start = Math.max(0, address - LARGEST_ASSEMBLY);
    const bytes = this.bytes.subarray(start, address);
    for (let at = bytes.length; at > 0;) {
      at = bytes.lastIndexOf(pattern[0] ?? 0, at - 1);
      if (at >= 0 && pattern.every((byte, index) => bytes[at + index] === byte)) return start + at;
    }
    return undefined;
  }

  /** A string has a zero after it. A wrong length can lead to free memory, where there is one before that too. */
  stringLength(object: number): number {
    const length = this.u32(object + STRING.length);
    const end = object + STRING.chars + length * 2;
    const isTerminated = end < this.bytes.length && !this.u16(end);
    const endsInFreeMemory = isTerminated && length > LONG_STRING && !this.u32(end - 4);
    if (!isTerminated || endsInFreeMemory)
      throw new Error(`a string of ${length} characters does not end where it should`);
    return length;
  }

  /** A managed string, or a part of it. Null reads as empty. */
  string(object: number, start = 0, limit = Infinity): string {
    if (!object) return '';
    const isWhole = !start && limit === Infinity;
    let text = isWhole ? this.strings.get(object) : undefined;
    if (text !== undefined) return text;
    text = this.utf16(object + STRING.chars + start * 2, Math.min(this.stringLength(object) - start, limit));
    if (isWhole && text.length < CHUNK && this.strings.size < CHUNK) this.strings.set(object, text);
    return text;
  }

  /** Compares two managed strings where they are, so that neither is copied. */
  areStringsEqual(first: number, second: number): boolean {
    const length = this.stringLength(first);
    if (length !== this.stringLength(second)) return false;
    for (let offset = STRING.chars; offset < STRING.chars + length * 2; offset += 2)
      if (this.u16(first + offset) !== this.u16(second + offset)) return false;
    return true;
  }

  arrayLength(object: number): number {
    return object ? this.u32(object + ARRAY.length) : 0;
  }

  vtableOf(object: number): number {
    return this.u32(object + OBJECT.vtable);
  }

  classOf(object: number): number {
    return this.u32(this.vtableOf(object) + VTABLE.class);
  }
}

/** Call before a list is read whole. Each item takes many times more memory here than in the app. */
export function checkItemCount(count: number): void {
  if (count > MOST_ITEMS) throw new Error(`a list of ${count} items is too long to read`);
}

/** The first word offset from `start` up to `end` that passes `test`. One that leads outside the heap fails it. */
export function findOffset(start: number, end: number, test: (offset: number) => boolean): number | undefined {
  for (let offset = start; offset < end; offset += 4) {
    try {
      if (test(offset)) return offset;
    } catch {
      // Most candidates are not pointers.
    }
  }
  return undefined;
}

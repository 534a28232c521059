import { expect, test } from 'vitest';
import { StructList } from '../blazor/struct-list.ts';
import { valuesIn } from '../values/collections.ts';
import { Heap, LONGEST_STRING, MOST_ITEMS } from './heap.ts';
import { ARRAY, CODE, STRING } from './mono-offsets.ts';
import type { Mono } from './mono.ts';
import { simpleType } from './types.ts';

test('an integer of a size that only a damaged type can have is refused', () => {
  const heap = new Heap(() => new Uint8Array(4096).fill(0xff));
  heap.refresh();
  expect(heap.bigInt(0, 1024, true)).toBe(-1n);
  expect(() => heap.bigInt(0, 1025)).toThrow('an integer claims 1025 bytes');
});

test('a text in metadata with a wrong length does not take in the heap', () => {
  const heap = new Heap(() => new Uint8Array(8 << 20).fill(0x61));
  heap.refresh();
  expect([heap.utf8(0, 3), heap.utf8(0, 2 ** 29).length]).toEqual(['aaa', 1 << 20]);
});

const OBJECT = 16;

/** Its pages stay untouched, so a large heap costs nothing. */
function heapOf(size: number, mostCharacters?: number): Heap {
  const bytes = new Uint8Array(size);
  const heap = new Heap(() => bytes, mostCharacters);
  heap.refresh();
  return heap;
}

/** The length is as plausible as a wrong one can be: a character stands before its end, and a zero after it. */
function claimString(heap: Heap, length: number, object = OBJECT): void {
  heap.view.setUint32(object + STRING.length, length, true);
  heap.view.setUint16(object + STRING.chars + (length - 1) * 2, 0x61, true);
}

test('a string with a wrong length is refused, even where the heap could hold it', () => {
  const heap = heapOf(LONGEST_STRING * 2 + 64);
  claimString(heap, LONGEST_STRING + 1);
  expect(() => heap.string(OBJECT)).toThrow('too long to read');
  expect(heap.string(OBJECT, 0, 200)).toHaveLength(200);
  heap.view.setUint32(OBJECT + STRING.length, 2 ** 31, true);
  expect(() => heap.string(OBJECT, 0, 200)).toThrow('does not end where it should');
});

test('the strings of one visit are bounded together', () => {
  const heap = heapOf(1 << 16, 25_000);
  claimString(heap, 10_000);
  const read = () => heap.string(OBJECT).length;
  expect([read(), read()]).toEqual([10_000, 10_000]);
  expect(read).toThrow('more than 25000 characters');
  heap.refresh();
  expect(read()).toBe(10_000);
});

test('strings are compared without being copied', () => {
  const heap = heapOf(1 << 16, 0);
  const other = 1 << 15;
  for (const object of [OBJECT, other]) claimString(heap, 10_000, object);
  expect(heap.areStringsEqual(OBJECT, other)).toBe(true);
  heap.view.setUint16(other + STRING.chars + 9999 * 2, 0x62, true);
  expect(heap.areStringsEqual(OBJECT, other)).toBe(false);
});

test.each([
  [MOST_ITEMS + 1, 'too long to read'],
  [2 ** 31, 'does not fit'],
])('an array that claims %i items is not read whole', (length, refusal) => {
  const heap = heapOf(MOST_ITEMS * 4 + 64);
  heap.view.setUint32(OBJECT + ARRAY.length, length, true);
  const mono = { heap, types: { sizeOf: () => 4 } } as unknown as Mono;
  const type = simpleType(CODE.vector, 'object[]', { element: simpleType(CODE.object, 'object') });
  expect(() => valuesIn(mono, { type, at: OBJECT })).toThrow(refusal);
  expect(() => new StructList(heap, OBJECT, length, 4)).toThrow(refusal);
});

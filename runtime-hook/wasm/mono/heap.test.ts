import { expect, test } from 'vitest';
import { Heap } from './heap.ts';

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

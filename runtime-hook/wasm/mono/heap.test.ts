import { expect, test } from 'vitest';
import { Heap } from './heap.ts';

test('an integer of a size that only a damaged type can have is refused', () => {
  const heap = new Heap(() => new Uint8Array(4096).fill(0xff));
  heap.refresh();
  expect(heap.bigInt(0, 1024, true)).toBe(-1n);
  expect(() => heap.bigInt(0, 1025)).toThrow('an integer claims 1025 bytes');
});

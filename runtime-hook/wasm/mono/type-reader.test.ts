import { expect, test } from 'vitest';
import { Heap } from './heap.ts';
import { CODE, TYPE } from './mono-offsets.ts';
import { TypeReader } from './type-reader.ts';

test('a damaged type that leads back to itself is refused by name, and does not fill the stack', () => {
  const heap = new Heap(() => new Uint8Array(64));
  heap.refresh();
  const address = 16;
  heap.view.setUint8(address + TYPE.code, CODE.vector);
  heap.view.setUint32(address + TYPE.data, address, true);
  const types = new TypeReader(heap, { type: 0 }, undefined);
  expect(() => types.at(address)).toThrow('a type is a part of itself');
});

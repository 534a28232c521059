import { expect, test } from 'vitest';
import { Heap } from '../mono/heap.ts';
import { TABLE, Tables } from './tables.ts';

const FIELD_LIST = 4;

/** The tables of an assembly whose one type has all the fields. */
function withFields(count: number): Tables {
  const heap = new Heap(() => new Uint8Array(4 << 20));
  heap.refresh();
  heap.view.setUint8(8, (1 << TABLE.typeDef) | (1 << TABLE.field));
  heap.view.setUint32(24, 1, true);
  heap.view.setUint32(28, count, true);
  heap.view.setUint16(42, 1, true);
  return new Tables(heap, 0);
}

test('a list of a length that only damaged metadata can have is refused', () => {
  expect(withFields(3).listRows(TABLE.typeDef, 1, FIELD_LIST)).toEqual([1, 2, 3]);
  expect(() => withFields(500_000).listRows(TABLE.typeDef, 1, FIELD_LIST)).toThrow('claims 500000 members');
});

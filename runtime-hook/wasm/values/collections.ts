import { cached } from '../../../common/cached.ts';
import { checkItemCount } from '../mono/heap.ts';
import { dataOf, type Mono } from '../mono/mono.ts';
import type { ManagedType, Value } from '../mono/types.ts';

interface Item {
  key?: Value;
  value: Value;
}

/** A collection's items, read from its storage: its enumerator is never run. */
export interface Collection {
  count: number;
  /** Beginning at a later item costs nothing. */
  isIndexed: boolean;
  from(start: number): Iterable<Item>;
}

type Reader = (mono: Mono, value: Value) => Collection | undefined;

function indexed(count: number, item: (index: number) => Item): Collection {
  return {
    count,
    isIndexed: true,
    *from(start) {
      for (let index = start; index < count; index++) yield item(index);
    },
  };
}

/** For storage that can only be walked from its beginning. The count ends the walk, even of a ring. */
function walked(count: number, walk: () => Iterable<Item>): Collection {
  return {
    count,
    isIndexed: false,
    *from(start) {
      let index = 0;
      for (const item of walk()) {
        if (index >= count) return;
        if (index >= start) yield item;
        index++;
      }
    },
  };
}

const arrayItems = (mono: Mono, array: Value, count: number, slot = (index: number): number => index): Collection =>
  indexed(count, (index) => ({ value: mono.element(array, slot(index)) }));

const wrapper =
  (...names: string[]): Reader =>
  (mono, value) => {
    const inner = names.map((name) => mono.tryGet(value, name)).find((found) => found?.at);
    return inner && collectionOf(mono, inner);
  };

/** A removed entry stays in the array, linked into a free list by a `next` below -1. */
const hashTable =
  (next: string, item: (mono: Mono, entry: Value) => Item): Reader =>
  (mono, value) => {
    const used = mono.int(value, '_count');
    return walked(used - mono.int(value, '_freeCount'), function* () {
      const entries = mono.get(value, '_entries');
      for (let index = 0; index < used; index++) {
        const entry = mono.element(entries, index);
        if (mono.int(entry, next) >= -1) yield item(mono, entry);
      }
    });
  };

const DEEPEST_TREE = 128;

/** In order. The leaves of an immutable tree are one shared node that has no children. */
function* inOrder(
  mono: Mono,
  root: Value,
  [left, item, right]: [string, string, string],
  hasLeaves: boolean,
): Iterable<Item> {
  const isNode = (node: Value): boolean => node.at !== 0 && (!hasLeaves || mono.get(node, left).at !== 0);
  const stack: Value[] = [];
  let node = root;
  for (;;) {
    while (isNode(node) && stack.length < DEEPEST_TREE) {
      stack.push(node);
      node = mono.get(node, left);
    }
    const next = stack.pop();
    if (!next) return;
    yield { value: mono.get(next, item) };
    node = mono.get(next, right);
  }
}

const immutableTree: Reader = (mono, value) => {
  const root = mono.get(value, '_root');
  return walked(mono.int(root, '_count'), () => inOrder(mono, root, ['_left', '_key', '_right'], true));
};

const sortedSet: Reader = (mono, value) =>
  walked(mono.int(value, 'count'), () =>
    inOrder(
      mono,
      mono.get(value, 'root'),
      ['<Left>k__BackingField', '<Item>k__BackingField', '<Right>k__BackingField'],
      false,
    ),
  );

const sortedDictionary: Reader = (mono, value) => {
  const pairs = collectionOf(mono, mono.get(value, '_set'));
  if (!pairs) return undefined;
  return walked(pairs.count, function* () {
    for (const pair of pairs.from(0)) yield { key: mono.get(pair.value, 'key'), value: mono.get(pair.value, 'value') };
  });
};

const queue: Reader = (mono, value) => {
  const array = mono.get(value, '_array');
  const head = mono.int(value, '_head');
  return arrayItems(mono, array, mono.int(value, '_size'), (index) => (head + index) % mono.heap.arrayLength(array.at));
};

const stack: Reader = (mono, value) => {
  const size = mono.int(value, '_size');
  return arrayItems(mono, mono.get(value, '_array'), size, (index) => size - 1 - index);
};

const linkedList: Reader = (mono, value) =>
  walked(mono.int(value, 'count'), function* () {
    for (let node = mono.get(value, 'head'); node.at; node = mono.get(node, 'next'))
      yield { value: mono.get(node, 'item') };
  });

const sortedList: Reader = (mono, value) =>
  indexed(mono.int(value, '_size'), (index) => ({
    key: mono.element(mono.get(value, 'keys'), index),
    value: mono.element(mono.get(value, 'values'), index),
  }));

const concurrentDictionary: Reader = (mono, value) => {
  const elements = (name: string): Iterable<Item> =>
    collectionOf(mono, mono.get(value, '_tables', name))?.from(0) ?? [];
  let count = 0;
  for (const item of elements('_countPerLock')) count += mono.heap.i32(dataOf(item.value));
  return walked(count, function* () {
    for (const bucket of elements('_buckets')) {
      for (let node = mono.get(bucket.value, '_node'); node.at; node = mono.get(node, '_next')) {
        yield { key: mono.get(node, '_key'), value: mono.get(node, '_value') };
      }
    }
  });
};

const list: Reader = (mono, value) => arrayItems(mono, mono.get(value, '_items'), mono.int(value, '_size'));

/** By `ManagedType.id`, without the leading `System.Collections.`. */
const READERS = new Map<string, Reader>([
  ['ArrayList', list],
  ['Generic.List`1', list],
  [
    'Generic.Dictionary`2',
    hashTable('next', (mono, entry) => ({ key: mono.get(entry, 'key'), value: mono.get(entry, 'value') })),
  ],
  ['Generic.HashSet`1', hashTable('Next', (mono, entry) => ({ value: mono.get(entry, 'Value') }))],
  ['Generic.Queue`1', queue],
  ['Generic.Stack`1', stack],
  ['Generic.LinkedList`1', linkedList],
  ['Generic.SortedSet`1', sortedSet],
  ['Generic.SortedList`2', sortedList],
  ['Generic.SortedDictionary`2', sortedDictionary],
  ['Concurrent.ConcurrentDictionary`2', concurrentDictionary],
  ['ObjectModel.Collection`1', wrapper('items')],
  ['ObjectModel.ReadOnlyCollection`1', wrapper('list')],
  ['ObjectModel.ReadOnlyDictionary`2', wrapper('m_dictionary')],
  ['Immutable.ImmutableArray`1', wrapper('array')],
  ['Immutable.ImmutableList`1', immutableTree],
  ['Immutable.ImmutableSortedSet`1', immutableTree],
  // What the compiler makes of a collection expression.
  ['<>z__ReadOnlyArray`1', wrapper('_items')],
  ['<>z__ReadOnlyList`1', wrapper('_items')],
  ['<>z__ReadOnlySingleElementList`1', (mono, value) => indexed(1, () => ({ value: mono.get(value, '_item') }))],
]);

const readersByType = /* @__PURE__ */ new Map<ManagedType, Reader | null>();

const readerOf = (mono: Mono, type: ManagedType): Reader | null =>
  cached(readersByType, type, () => {
    const readers = mono.types.lineage(type).map(({ id }) => READERS.get(id.replace('System.Collections.', '')));
    return readers.find((reader) => reader) ?? null;
  });

export const isCollection = (mono: Mono, type: ManagedType): boolean => !!type.element || !!readerOf(mono, type);

/** Undefined for anything that is not an array, a known collection or a class derived from one. */
export function collectionOf(mono: Mono, value: Value): Collection | undefined {
  if (!value.at) return undefined;
  const { element } = value.type;
  if (element) {
    const length = mono.heap.arrayLength(value.at);
    const end = value.at + length * mono.types.sizeOf(element);
    if (end > mono.heap.bytes.length) throw new Error(`an array of ${length} items does not fit the heap`);
    return arrayItems(mono, value, length);
  }
  return readerOf(mono, value.type)?.(mono, value);
}

export function valuesIn(mono: Mono, collection: Value): Value[] {
  const items = collectionOf(mono, collection);
  if (!items?.count) return [];
  checkItemCount(items.count);
  return Array.from(items.from(0), (item) => item.value);
}

import type { Heap } from '../mono/heap.ts';
import { ARRAY } from '../mono/mono-offsets.ts';
import type { Mono } from '../mono/mono.ts';
import type { Field, Value } from '../mono/types.ts';

const BUCKET_SIZE = 4;

interface Entries {
  /** The first one, as a struct that is held inline. */
  first: Value;
  count: number;
  size: number;
  key: number;
  next: number;
  value: Field;
}

/** A `Dictionary` whose keys are integers, and so their own hash codes. Good for one visit to the heap. */
export class IntegerDictionary {
  private readonly heap: Heap;
  private readonly buckets: number;
  private readonly bucketCount: number;
  private readonly entries: Entries | undefined;

  constructor(
    private readonly mono: Mono,
    dictionary: Value,
  ) {
    this.heap = mono.heap;
    this.buckets = mono.get(dictionary, '_buckets').at;
    this.bucketCount = this.heap.arrayLength(this.buckets);
    if (!this.bucketCount) return;
    const array = mono.get(dictionary, '_entries');
    const first = mono.element(array, 0);
    this.entries = {
      first,
      count: this.heap.arrayLength(array.at),
      size: mono.types.sizeOf(first.type),
      key: mono.field(first, 'key').offset,
      next: mono.field(first, 'next').offset,
      value: mono.field(first, 'value'),
    };
  }

  get(key: number): Value | undefined {
    const { heap, entries, bucketCount } = this;
    if (!entries) return undefined;
    let index = heap.i32(this.buckets + ARRAY.elements + (key % bucketCount) * BUCKET_SIZE) - 1;
    for (let steps = 0; index >= 0 && index < entries.count && steps <= bucketCount; steps++) {
      const at = entries.first.at + index * entries.size;
      if (heap.i32(at + entries.key) === key) return this.mono.readAt(at, entries.value);
      index = heap.i32(at + entries.next);
    }
    return undefined;
  }
}

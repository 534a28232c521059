import { FRAME_TYPES } from '../../batch/edit-decoder.ts';
import { checkItemCount, type Heap } from '../mono/heap.ts';
import { ARRAY } from '../mono/mono-offsets.ts';
import { BATCH, FRAME } from './batch-offsets.ts';

/** A run of structs in a managed array. */
export class StructList {
  private readonly first: number;

  constructor(
    heap: Heap,
    readonly array: number,
    readonly count: number,
    private readonly size: number,
    offset = 0,
  ) {
    this.first = array + ARRAY.elements + offset * size;
    if (offset + count > heap.arrayLength(array) || this.first + count * size > heap.bytes.length) {
      throw new Error(`a list of ${count} items does not fit its array`);
    }
    checkItemCount(count);
  }

  static inBatch(heap: Heap, batch: number, part: number, size: number): StructList {
    return new StructList(heap, heap.u32(batch + part), heap.u32(batch + part + BATCH.count), size);
  }

  at(index: number): number {
    if (index >= this.count) throw new Error(`item ${index} is outside a list of ${this.count}`);
    return this.first + index * this.size;
  }

  map<Item>(read: (address: number) => Item): Item[] {
    const items: Item[] = [];
    for (let index = 0; index < this.count; index++) items.push(read(this.first + index * this.size));
    return items;
  }
}

export const frameType = (heap: Heap, frame: number): (typeof FRAME_TYPES)[number] =>
  FRAME_TYPES[heap.u16(frame + FRAME.type)];

/** The addresses of the component frames in a list of frames. */
export function componentFrames(heap: Heap, frames: StructList): number[] {
  const found: number[] = [];
  for (let index = 0; index < frames.count; index++) {
    if (frameType(heap, frames.at(index)) === 'Component') found.push(frames.at(index));
  }
  return found;
}

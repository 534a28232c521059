import type { Edit } from '../../../protocol/frames.ts';
import { decodeEdit, type References } from '../../batch/edit-decoder.ts';
import type { Heap } from '../mono/heap.ts';
import { DIFF, EDIT } from './batch-offsets.ts';
import type { FrameReader } from './frame-reader.ts';
import { StructList } from './struct-list.ts';

/** The edit script of the diff at `diff`. */
export function readEdits(heap: Heap, diff: number, structs: StructList, frames: FrameReader): Edit[] {
  const count = heap.u32(diff + DIFF.count);
  if (!count) return [];
  const references: References = {
    subtree: (index) => frames.subtree(structs, index),
    attribute: (index) => frames.attribute(structs.at(index), true),
    text: (index) => frames.text(structs.at(index)),
  };
  const array = heap.u32(heap.u32(diff + DIFF.builder) + DIFF.builderItems);
  return new StructList(heap, array, count, EDIT.size, heap.u32(diff + DIFF.offset)).map((at) =>
    decodeEdit(
      heap.u32(at + EDIT.type),
      heap.u32(at + EDIT.sibling),
      heap.u32(at + EDIT.target),
      () => heap.string(heap.u32(at + EDIT.name)),
      references,
    ),
  );
}

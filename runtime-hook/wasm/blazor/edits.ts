import type { Edit } from '../../../protocol/frames.ts';
import type { Heap } from '../mono/heap.ts';
import type { FrameReader } from './frames.ts';
import { DIFF, EDIT, EDIT_TYPES } from './layout.ts';
import { Span } from './spans.ts';

function readEdit(heap: Heap, at: number, references: Span, frames: FrameReader): Edit {
  const type = EDIT_TYPES[heap.u32(at + EDIT.type)];
  const sibling = heap.u32(at + EDIT.sibling);
  const target = heap.u32(at + EDIT.target);
  switch (type) {
    case 'PrependFrame':
      return { type, sibling, frames: frames.subtree(references, target) };
    case 'SetAttribute':
      return { type, sibling, attribute: frames.attribute(references.at(target), true) };
    case 'RemoveAttribute':
      return { type, sibling, name: heap.string(heap.u32(at + EDIT.name)) };
    case 'UpdateText':
    case 'UpdateMarkup':
      return { type, sibling, text: frames.text(references.at(target)) };
    case 'PermutationListEntry':
      return { type, sibling, to: target };
    case 'RemoveFrame':
    case 'StepIn':
      return { type, sibling };
    case 'StepOut':
    case 'PermutationListEnd':
      return { type };
    case undefined:
      throw new Error(`edit type ${heap.u32(at + EDIT.type)} is not known`);
  }
}

/** The edit script of the diff at `diff`. */
export function readEdits(heap: Heap, diff: number, references: Span, frames: FrameReader): Edit[] {
  const count = heap.u32(diff + DIFF.count);
  if (!count) return [];
  const array = heap.u32(heap.u32(diff + DIFF.builder) + DIFF.builderItems);
  const edits = new Span(heap, array, count, EDIT.size, heap.u32(diff + DIFF.offset));
  return edits.map((at) => readEdit(heap, at, references, frames));
}

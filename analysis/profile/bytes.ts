import { memoised } from '../../common/cached.ts';
import type { Frame } from '../../protocol/frames.ts';
import type { RecordedBatch, Render } from '../../recording/model.ts';

/** The sizes of a batch's records on the wire. A string also has a length and an entry in the string table. */
const SIZE = { diff: 12, edit: 16, frame: 20, string: 5 };

const textSize = (text: string | undefined): number => (text?.trim() ? SIZE.string + text.length : 0);

function textIn(frame: Frame): string | undefined {
  if ('text' in frame) return frame.text;
  return frame.type === 'Attribute' && frame.value?.kind === 'string' ? frame.value.text : undefined;
}

const frameSize = (frame: Frame): number => SIZE.frame + textSize(textIn(frame));

function sizeOf({ edits }: Render): number {
  let size = SIZE.diff + SIZE.edit * edits.length;
  for (const edit of edits) {
    if (edit.type === 'PrependFrame') {
      for (const frame of edit.frames) size += frameSize(frame);
    } else if (edit.type === 'SetAttribute') {
      size += frameSize(edit.attribute);
    } else if ('text' in edit) {
      size += SIZE.frame + textSize(edit.text);
    }
  }
  return size;
}

/** By render, its share of the batch's real size. Renders share names and the header, so this is an estimate. */
export const byteShares = memoised(({ renders, bytes }: RecordedBatch): (number | undefined)[] => {
  if (bytes === undefined) return [];
  const sizes = renders.map(sizeOf);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  return sizes.map((size) => (bytes * size) / total);
});

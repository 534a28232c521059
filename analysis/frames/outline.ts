import type { Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';

export interface OutlinedFrame {
  frame: Frame;
  depth: number;
  /** The index of the element, component or region around it. */
  owner?: number;
}

/** Frames with their nesting made explicit. */
export function outline(frames: readonly Frame[]): OutlinedFrame[] {
  const open: { index: number; end: number }[] = [];
  return frames.map((frame, index) => {
    while ((open.at(-1)?.end ?? Infinity) <= index) open.pop();
    const row = { frame, depth: open.length, owner: open.at(-1)?.index };
    if ('length' in frame) open.push({ index, end: endOf(frame, index) });
    return row;
  });
}

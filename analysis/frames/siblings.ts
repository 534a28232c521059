import type { Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';

/** The frames from `start` up to `end` that are not inside one another. */
export function siblingsIn(frames: readonly Frame[], start = 0, end = frames.length): number[] {
  const found: number[] = [];
  let index = start;
  while (index < end) {
    const frame = frames[index];
    if (!frame) break;
    found.push(index);
    index = endOf(frame, index);
  }
  return found;
}

export interface Inside {
  attributes: number[];
  children: number[];
}

/** What is directly inside an element, a component or a region. */
export function insideOf(frames: readonly Frame[], index: number): Inside {
  const frame = frames[index];
  const all = frame ? siblingsIn(frames, index + 1, endOf(frame, index)) : [];
  const firstChild = all.findIndex((each) => frames[each]?.type !== 'Attribute');
  if (firstChild < 0) return { attributes: all, children: [] };
  return { attributes: all.slice(0, firstChild), children: all.slice(firstChild) };
}

export function keyOf(frame: Frame | undefined): string | undefined {
  if (!frame || !('key' in frame)) return undefined;
  return frame.key || undefined;
}

/** What two frames must share for one to be updated into the other. */
export function sortOf(frame: Frame | undefined): string {
  if (!frame) return '';
  const isNamed = frame.type === 'Element' || frame.type === 'Component' || frame.type === 'Attribute';
  return isNamed ? `${frame.type} ${frame.name}` : frame.type;
}

/** Whether a frame is a node of its own on the page. */
export const isNode = (frame: Frame | undefined): boolean =>
  frame?.type === 'Element' || frame?.type === 'Component' || frame?.type === 'Text' || frame?.type === 'Markup';

import type { Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';

/** The frames from `start` up to `end` that are not inside one another. */
export function siblingsIn(frames: readonly Frame[], start = 0, end = frames.length): number[] {
  const found: number[] = [];
  for (let index = start, frame; index < end && (frame = frames[index]); index = endOf(frame, index)) found.push(index);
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
  const count = all.findIndex((each) => frames[each]?.type !== 'Attribute');
  return count < 0
    ? { attributes: all, children: [] }
    : { attributes: all.slice(0, count), children: all.slice(count) };
}

export const keyOf = (frame: Frame | undefined): string | undefined =>
  (frame && 'key' in frame && frame.key) || undefined;

/** What two frames must share for one to be updated into the other. */
export const sortOf = (frame: Frame | undefined): string =>
  frame?.type === 'Element' || frame?.type === 'Component' || frame?.type === 'Attribute'
    ? `${frame.type} ${frame.name}`
    : (frame?.type ?? '');

/** Whether a frame is a node of its own on the page. */
export const isNode = (frame: Frame | undefined): boolean =>
  frame?.type === 'Element' || frame?.type === 'Component' || frame?.type === 'Text' || frame?.type === 'Markup';

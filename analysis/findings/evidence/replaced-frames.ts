import { cached, memoised } from '../../../common/cached.ts';
import type { Frame } from '../../../protocol/frames.ts';
import type { Render } from '../../../recording/model.ts';
import type { Pairing } from '../../diff/pairing.ts';
import { outline } from '../../frames/outline.ts';
import { keyOf, sortOf } from '../../frames/siblings.ts';

/** By frame, the index of the frame around it, or -1. */
export const ownersOf = memoised((frames: readonly Frame[]): number[] =>
  outline(frames).map(({ owner }) => owner ?? -1),
);

/** By frame or -1, how many keyed frames are directly in it. */
export const keyedCounts = memoised((frames: readonly Frame[]): Map<number, number> => {
  const counts = new Map<number, number>();
  ownersOf(frames).forEach((owner, index) => keyOf(frames[index]) && counts.set(owner, (counts.get(owner) ?? 0) + 1));
  return counts;
});

export const removes = ({ edits }: Render): boolean => edits.some(({ type }) => type === 'RemoveFrame');
export const inserts = ({ edits }: Render): boolean => edits.some(({ type }) => type === 'PrependFrame');
export const replaces = (render: Render): boolean => removes(render) && inserts(render);
export const insertsOnly = (render: Render): boolean => inserts(render) && !removes(render);

/** A keyed frame that went, and one with another key that came from the same line, in the same parent. */
export interface Replacement {
  old: number;
  new: number;
}

export function keyReplacements({ before, after, forward, backward }: Pairing): Replacement[] {
  const gone = new Map<string, number[]>();
  ownersOf(before).forEach((owner, index) => {
    const parent = owner < 0 ? -1 : forward.get(owner);
    if (keyOf(before[index]) && !forward.has(index) && parent !== undefined)
      cached(gone, `${parent} ${before[index]?.sequence} ${sortOf(before[index])}`, () => []).push(index);
  });
  for (const list of gone.values()) list.reverse();
  return ownersOf(after).flatMap((owner, index) => {
    const old =
      keyOf(after[index]) && !backward.has(index)
        ? gone.get(`${owner} ${after[index]?.sequence} ${sortOf(after[index])}`)?.pop()
        : undefined;
    return old === undefined ? [] : { old, new: index };
  });
}

import type { Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';
import { insideOf, sortOf } from '../frames/siblings.ts';

const FRAMES_READ = 60;
const LARGEST_TABLE = 250_000;

/** What a frame says, apart from its number. A delegate says nothing that tells one row from another. */
export function valueOf(frame: Frame | undefined): string | undefined {
  if (frame?.type === 'Attribute')
    return frame.text ?? (frame.value?.kind === 'delegate' ? undefined : frame.value?.text);
  return frame?.type === 'Text' || frame?.type === 'Markup' ? frame.text : undefined;
}

/** The first frames of a subtree. */
export function headOf(frames: readonly Frame[], index: number): Frame[] {
  const frame = frames[index];
  return frame ? frames.slice(index, Math.min(endOf(frame, index), index + FRAMES_READ)) : [];
}

/** What the rounds of one loop have in common. */
export function shapeOf(frames: readonly Frame[], index: number): string {
  const { attributes, children } = insideOf(frames, index);
  return [index, ...attributes, children[0] ?? -1].map((at) => sortOf(frames[at])).join();
}

export interface Portrait {
  sort: string;
  parts: Set<string>;
}

export const portraitOf = (frames: readonly Frame[], index: number): Portrait => ({
  sort: sortOf(frames[index]),
  parts: new Set(headOf(frames, index).flatMap((frame) => [sortOf(frame), `${sortOf(frame)} ${valueOf(frame)}`])),
});

/** 0 for frames that cannot be paired, and up to 5 for those that read the same. */
function similarity(a: Portrait, b: Portrait): number {
  if (a.sort !== b.sort) return 0;
  const shared = [...a.parts].filter((part) => b.parts.has(part)).length;
  return 1 + 4 * (shared / Math.max(a.parts.size, b.parts.size)) ** 2;
}

/** The pairs, in order, that make two lists most alike. Lists too long for that are paired by position. */
export function align(old: Portrait[], next: Portrait[]): [number, number][] {
  if (old.length * next.length > LARGEST_TABLE) return old.slice(0, next.length).map((_, index) => [index, index]);
  const width = next.length + 1;
  const best = new Float32Array((old.length + 1) * width);
  const at = (i: number, j: number): number => best[i * width + j] ?? 0;
  const paired = (i: number, j: number): number => {
    const a = old[i];
    const b = next[j];
    const score = a && b ? similarity(a, b) : 0;
    return score && Math.fround(score + at(i + 1, j + 1));
  };
  for (let i = old.length - 1; i >= 0; i--)
    for (let j = next.length - 1; j >= 0; j--) best[i * width + j] = Math.max(paired(i, j), at(i + 1, j), at(i, j + 1));

  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; at(i, j) > 0;) {
    if (paired(i, j) === at(i, j)) pairs.push([i++, j++]);
    else if (at(i + 1, j) === at(i, j)) i++;
    else j++;
  }
  return pairs;
}

import type { Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';
import { insideOf, sortOf } from '../frames/siblings.ts';
import { valueKey } from '../values/compare.ts';

const FRAMES_READ = 60;
const LARGEST_TABLE = 250_000;

/** What a frame says, apart from its number. A delegate says nothing that tells one row from another. */
export function valueOf(frame: Frame | undefined): string | undefined {
  if (frame?.type === 'Text' || frame?.type === 'Markup') return frame.text;
  if (frame?.type !== 'Attribute') return undefined;
  if (frame.text !== undefined) return frame.text;
  return frame.value && frame.value.kind !== 'delegate' ? valueKey(frame.value) : undefined;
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

/** What a subtree is compared by. */
export interface Sketch {
  sort: string;
  /** The sorts of its first frames, each alone and with its value. */
  parts: Set<string>;
}

export const sketchOf = (frames: readonly Frame[], index: number): Sketch => ({
  sort: sortOf(frames[index]),
  parts: new Set(headOf(frames, index).flatMap((frame) => [sortOf(frame), `${sortOf(frame)} ${valueOf(frame)}`])),
});

/** 0 for frames that cannot be paired, and up to 5 for those that read the same. */
function similarity(a: Sketch, b: Sketch): number {
  if (a.sort !== b.sort) return 0;
  const shared = [...a.parts].filter((part) => b.parts.has(part)).length;
  return 1 + 4 * (shared / Math.max(a.parts.size, b.parts.size)) ** 2;
}

/** The pairs, in order, that make two lists most alike. Lists too long for that are paired by position. */
export function align(old: Sketch[], next: Sketch[]): [number, number][] {
  if (old.length * next.length > LARGEST_TABLE) return old.slice(0, next.length).map((_, index) => [index, index]);
  const width = next.length + 1;
  const scores = new Float32Array((old.length + 1) * width);
  /** The best score for the old items from `i` on and the new ones from `j` on. */
  const best = (i: number, j: number): number => scores[i * width + j] ?? 0;
  /** The same, if those two are paired. It is rounded as the table rounds, so that the two can be compared. */
  const bestIfPaired = (i: number, j: number): number => {
    const a = old[i];
    const b = next[j];
    const score = a && b ? similarity(a, b) : 0;
    return score ? Math.fround(score + best(i + 1, j + 1)) : 0;
  };
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = next.length - 1; j >= 0; j--) {
      scores[i * width + j] = Math.max(bestIfPaired(i, j), best(i + 1, j), best(i, j + 1));
    }
  }

  const pairs: [number, number][] = [];
  let i = 0;
  let j = 0;
  while (best(i, j) > 0) {
    if (bestIfPaired(i, j) === best(i, j)) {
      pairs.push([i, j]);
      i++;
      j++;
    } else if (best(i + 1, j) === best(i, j)) {
      i++;
    } else {
      j++;
    }
  }
  return pairs;
}

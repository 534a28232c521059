import { cached } from '../../common/cached.ts';
import type { Frame } from '../../protocol/frames.ts';
import type { Moment } from '../../recording/history.ts';
import { componentById, type Render } from '../../recording/model.ts';
import { blazorMatcher, type Runs, type Side } from '../diff/matching.ts';
import type { Pairing } from '../diff/pairing.ts';
import type { ModelOptions } from '../diff/simulated-diff.ts';
import { firstWords } from '../frames/first-words.ts';
import { keyOf, sortOf } from '../frames/siblings.ts';
import { headOf, valueOf } from './similarity.ts';

/** A row's values, by the place in the source that gave each. */
type Fields = Map<string, string>;

/** The rounds of a loop that has no keys, and whose rows have changed places. */
export interface ShiftedLoop {
  old: number[];
  new: number[];
  /** For each row on each side, what would serve as its key. */
  keys: [old: string[], next: string[]];
  /** The attribute or parameter that holds it, where one does. */
  name?: string;
}

function fieldsOf(frames: readonly Frame[], index: number, render: Render, moment: Moment): Fields {
  const fields: Fields = new Map();
  for (const frame of headOf(frames, index)) {
    const place = `${frame.sequence} ${frame.type === 'Attribute' ? frame.name : ''}`;
    // A row whose values are all in its child content shows them only in what it renders.
    const child = frame.type === 'Component' ? componentById(render.component, frame.component) : undefined;
    const value = child ? firstWords(child.outputs.at(moment)?.content ?? []) : valueOf(frame);
    if (value !== undefined) fields.set(place, (fields.get(place) ?? '') + value);
  }
  return fields;
}

const shared = (a: Fields | undefined, b: Fields | undefined): number =>
  [...(a ?? [])].filter(([place, value]) => b?.get(place) === value).length;

/** Looks for a value that is unique in each row, and that pairs the rows better than their positions do. */
function bestKeys(old: Fields[], next: Fields[]): Pick<ShiftedLoop, 'keys' | 'name'> | undefined {
  let best = undefined as ReturnType<typeof bestKeys>;
  let mostShared = next.reduce((sum, row, at) => sum + shared(row, old[at]), 0);
  const places = [...(old[0]?.keys() ?? [])].sort((a, b) => Number(a.endsWith(' ')) - Number(b.endsWith(' ')));
  for (const place of [...places, undefined]) {
    const read = (row: Fields): string => (place ? (row.get(place) ?? '') : JSON.stringify([...row.values()]));
    const keys: ShiftedLoop['keys'] = [old.map(read), next.map(read)];
    if (keys.some((list) => new Set(list).size < list.length)) continue;
    const byKey = new Map(keys[0].map((key, at) => [key, old[at]]));
    const total = keys[1].reduce((sum, key, at) => sum + shared(next[at], byKey.get(key)), 0);
    if (total > mostShared) {
      best = { keys, name: place?.split(' ')[1] || undefined };
      mostShared = total;
    }
  }
  return best;
}

function roundsIn(frames: readonly Frame[], run: number[]): Map<string, number[]> {
  const rounds = new Map<string, number[]>();
  for (const index of run) {
    const frame = frames[index];
    if ((frame?.type === 'Element' || frame?.type === 'Component') && !keyOf(frame))
      cached(rounds, `${frame.sequence} ${sortOf(frame)}`, () => []).push(index);
  }
  return rounds;
}

function shiftedLoops({ before, after }: Pairing, runs: Runs, render: Render): ShiftedLoop[] {
  if (runs.old.length < 2 && runs.new.length < 2) return [];
  const { moment } = render.after;
  const later = roundsIn(after, runs.new);
  return [...roundsIn(before, runs.old)].flatMap(([place, old]) => {
    const next = later.get(place) ?? [];
    if (!next.length || old.length + next.length < 3) return [];
    const found = bestKeys(
      old.map((index) => fieldsOf(before, index, render, moment - 1)),
      next.map((index) => fieldsOf(after, index, render, moment)),
    );
    return found ? { old, new: next, ...found } : [];
  });
}

/** Pairs as Blazor would if each loop whose rows have shifted had keys. `loops` fills as the options are used. */
export function withKeys(render: Render, pairing: Pairing): { options: ModelOptions; loops: ShiftedLoop[] } {
  const loops: ShiftedLoop[] = [];
  const added = [new Map<number, string>(), new Map<number, string>()] as const;
  // Inside rows that are paired anew, the real script no longer says which keys are equal.
  const isInside = (frames: 'old' | 'new', index: number): boolean =>
    loops.some((loop) => index > (loop[frames][0] ?? Infinity));
  const side = (which: 0 | 1): Side => {
    const { frames, key } = pairing.sides[which];
    return {
      frames,
      key: (index) =>
        added[which].get(index) ?? (isInside(which ? 'new' : 'old', index) ? keyOf(frames[index]) : key(index)),
    };
  };
  const keyed = blazorMatcher(side(0), side(1));
  const matcher = (runs: Runs): ReturnType<typeof keyed> => {
    for (const loop of shiftedLoops(pairing, runs, render)) {
      loops.push(loop);
      loop.old.forEach((index, at) => added[0].set(index, `${loops.length} ${loop.keys[0][at]}`));
      loop.new.forEach((index, at) => added[1].set(index, `${loops.length} ${loop.keys[1][at]}`));
    }
    return keyed(runs);
  };
  return { options: { matcher }, loops };
}

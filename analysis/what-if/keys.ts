import { cached } from '../../common/cached.ts';
import type { Frame } from '../../protocol/frames.ts';
import type { Moment } from '../../recording/history.ts';
import { componentById, type Render } from '../../recording/model.ts';
import { blazorMatcher, type Matcher, type Runs, type Side } from '../diff/matching.ts';
import type { Pairing } from '../diff/pairing.ts';
import type { SimulationOptions } from '../diff/simulated-diff.ts';
import { firstText } from '../frames/first-words.ts';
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
    const name = frame.type === 'Attribute' ? frame.name : '';
    const place = `${frame.sequence} ${name}`;
    // A row whose values are all in its child content shows them only in what it renders.
    const child = frame.type === 'Component' ? componentById(render.component, frame.component) : undefined;
    const value = child ? firstText(child.outputs.at(moment)?.content ?? []) : valueOf(frame);
    if (value !== undefined) fields.set(place, (fields.get(place) ?? '') + value);
  }
  return fields;
}

const countShared = (a: Fields | undefined, b: Fields | undefined): number =>
  [...(a ?? [])].filter(([place, value]) => b?.get(place) === value).length;

const isNameless = (place: string): boolean => place.endsWith(' ');
const hasRepeats = (keys: string[]): boolean => new Set(keys).size < keys.length;

/** Without a place, all of the row's values together. */
const keyAt = (row: Fields, place: string | undefined): string =>
  place ? (row.get(place) ?? '') : JSON.stringify([...row.values()]);

type KeyChoice = Pick<ShiftedLoop, 'keys' | 'name'>;

/** Looks for a value that is unique in each row, and that pairs the rows better than their positions do. */
function bestKeys(old: Fields[], next: Fields[]): KeyChoice | undefined {
  let best: KeyChoice | undefined;
  let mostShared = next.reduce((sum, row, at) => sum + countShared(row, old[at]), 0);
  const namedFirst = [...(old[0]?.keys() ?? [])].sort((a, b) => Number(isNameless(a)) - Number(isNameless(b)));
  for (const place of [...namedFirst, undefined]) {
    const oldKeys = old.map((row) => keyAt(row, place));
    const newKeys = next.map((row) => keyAt(row, place));
    if (hasRepeats(oldKeys) || hasRepeats(newKeys)) continue;
    const oldByKey = new Map(oldKeys.map((key, at) => [key, old[at]]));
    const total = newKeys.reduce((sum, key, at) => sum + countShared(next[at], oldByKey.get(key)), 0);
    if (total > mostShared) {
      best = { keys: [oldKeys, newKeys], name: place?.split(' ')[1] || undefined };
      mostShared = total;
    }
  }
  return best;
}

function roundsIn(frames: readonly Frame[], run: number[]): Map<string, number[]> {
  const rounds = new Map<string, number[]>();
  for (const index of run) {
    const frame = frames[index];
    const canHaveKey = frame?.type === 'Element' || frame?.type === 'Component';
    if (!canHaveKey || keyOf(frame)) continue;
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
export function withKeys(render: Render, pairing: Pairing): { options: SimulationOptions; loops: ShiftedLoop[] } {
  const loops: ShiftedLoop[] = [];
  const addedKeys = { old: new Map<number, string>(), new: new Map<number, string>() };
  const withAddedKeys = (side: 'old' | 'new', real: Side): Side => ({
    frames: real.frames,
    key(index) {
      const added = addedKeys[side].get(index);
      if (added !== undefined) return added;
      // Inside rows that are paired anew, the real script no longer says which keys are equal.
      const isInside = loops.some((loop) => index > (loop[side][0] ?? Infinity));
      return isInside ? keyOf(real.frames[index]) : real.key(index);
    },
  });
  const [before, after] = pairing.sides;
  const keyed = blazorMatcher(withAddedKeys('old', before), withAddedKeys('new', after));
  const matcher: Matcher = (runs) => {
    for (const loop of shiftedLoops(pairing, runs, render)) {
      loops.push(loop);
      const [oldKeys, newKeys] = loop.keys;
      loop.old.forEach((index, at) => addedKeys.old.set(index, `${loops.length} ${oldKeys[at]}`));
      loop.new.forEach((index, at) => addedKeys.new.set(index, `${loops.length} ${newKeys[at]}`));
    }
    return keyed(runs);
  };
  return { options: { matcher }, loops };
}

import type { Frame } from '../../protocol/frames.ts';
import type { Output, Render } from '../../recording/model.ts';
import { blazorMatcher, matchByName, type Matcher, type Runs, type Side } from '../diff/matching.ts';
import type { Pairing } from '../diff/pairing.ts';
import { modelDiff, pairsIn, type SimulationOptions } from '../diff/simulated-diff.ts';
import { scopesOf, type Scope } from '../frames/sequence-scopes.ts';
import { keyOf, sortOf } from '../frames/siblings.ts';
import { align, shapeOf, sketchOf, valueOf, type Sketch } from './similarity.ts';

/** Fewer siblings of one shape are taken for separate lines of code. */
const SHORTEST_LOOP = 3;
const SHARE_KEPT = 0.6;

/** Siblings that would share one number: a loop's rounds, or any other frame alone. */
type Unit = number[];

function shapesOf({ frames }: Side, run: number[]): string[] {
  return run.map((index) => (keyOf(frames[index]) ? `keyed ${sortOf(frames[index])}` : shapeOf(frames, index)));
}

/** The shapes that are taken for the rounds of a loop. */
function loopShapesIn(shapes: string[]): string[] {
  return shapes.filter((shape, at) => {
    if (shape.startsWith('keyed')) return true;
    if (!/^(Element|Component)/.test(shape)) return false;
    const alike = shapes.slice(at, at + SHORTEST_LOOP).filter((each) => each === shape);
    return alike.length === SHORTEST_LOOP;
  });
}

function groupRounds(run: number[], shapes: string[], loopShapes: Set<string>): Unit[] {
  const units: Unit[] = [];
  run.forEach((index, at) => {
    const shape = shapes[at] ?? '';
    const continuesLoop = loopShapes.has(shape) && shapes[at - 1] === shape;
    if (continuesLoop) units.at(-1)?.push(index);
    else units.push([index]);
  });
  return units;
}

/** A shape that makes a loop on either side counts as one on both. */
function unitsOf([before, after]: [Side, Side], runs: Runs): { old: Unit[]; next: Unit[] } {
  const oldShapes = shapesOf(before, runs.old);
  const newShapes = shapesOf(after, runs.new);
  const loopShapes = new Set([...loopShapesIn(oldShapes), ...loopShapesIn(newShapes)]);
  return { old: groupRounds(runs.old, oldShapes, loopShapes), next: groupRounds(runs.new, newShapes, loopShapes) };
}

const sketchesOf = (units: Unit[], { frames }: Side): Sketch[] => units.map(([first = 0]) => sketchOf(frames, first));

/** A frame for each sibling, which holds only its number. Units that look alike share one, and any other has its own. */
function standIns(sides: [Side, Side], runs: Runs): { old: Frame[]; next: Frame[] } {
  const { old, next } = unitsOf(sides, runs);
  const pairs = align(sketchesOf(old, sides[0]), sketchesOf(next, sides[1]));
  // A pair past the end takes in the units that follow the last real one.
  pairs.push([old.length, next.length]);

  const oldFrames: Frame[] = [];
  const newFrames: Frame[] = [];
  let sequence = 0;
  const add = (frames: Frame[], unit: Unit | undefined): void =>
    unit?.forEach(() => frames.push({ type: 'Text', text: '', sequence }));
  let oldStart = 0;
  let newStart = 0;
  for (const [oldPaired, newPaired] of pairs) {
    for (let at = oldStart; at < oldPaired; at++) {
      add(oldFrames, old[at]);
      sequence++;
    }
    for (let at = newStart; at < newPaired; at++) {
      add(newFrames, next[at]);
      sequence++;
    }
    add(oldFrames, old[oldPaired]);
    add(newFrames, next[newPaired]);
    sequence++;
    oldStart = oldPaired + 1;
    newStart = newPaired + 1;
  }
  return { old: oldFrames, next: newFrames };
}

/** Numbers a run as its source would, going by what looks alike, and lets Blazor's rules pair it. */
function renumberingMatcher(sides: [Side, Side]): Matcher {
  const [before, after] = sides;
  return (runs) => {
    const { old, next } = standIns(sides, runs);
    const match = blazorMatcher(
      { frames: old, key: (at) => before.key(runs.old[at] ?? -1) },
      { frames: next, key: (at) => after.key(runs.new[at] ?? -1) },
    );
    const byPosition = match({
      old: [...runs.old.keys()],
      new: [...runs.new.keys()],
      ends: [runs.old.length, runs.new.length],
    });
    return byPosition.map(({ old: at = -1, new: to = -1, rule }) => ({ old: runs.old[at], new: runs.new[to], rule }));
  };
}

/** Pairs as stable numbers would where `isCounted` holds, and as Blazor did elsewhere. */
function stableOptions(
  { before, after, sides }: Pairing,
  isCounted: (old: Scope, next: Scope) => boolean,
): SimulationOptions {
  const real = blazorMatcher(...sides);
  const stable = renumberingMatcher(sides);
  return {
    attributes: matchByName,
    matcher(runs) {
      const old = scopesOf(before).around[runs.old[0] ?? -1];
      const next = scopesOf(after).around[runs.new[0] ?? -1];
      return old && next && isCounted(old, next) ? stable(runs) : real(runs);
    },
  };
}

/** A frame that stayed as it was while its number changed. */
export interface Shift {
  old: number;
  new: number;
}

function hasNoGaps(frames: readonly Frame[], { members }: Scope): boolean {
  return members.every((index, at) => {
    const previous = frames[members[at - 1] ?? -1];
    if (!previous) return true;
    // An attribute that is false or null takes a number and leaves no frame.
    if (previous.type === 'Element' || previous.type === 'Attribute') return true;
    return frames[index]?.sequence === (previous.sequence ?? NaN) + 1;
  });
}

const RENDERS_SEARCHED = 50;

const startingNumber = (output: Output | undefined): number => output?.frames?.[0]?.sequence ?? NaN;

/** A counter that is never reset gives each render a start of its own. Two starts could be two branches, and uneven ones a hash code. */
function keepsCounting({ component, before, after }: Render): boolean {
  // A component can render several times in one batch.
  const outputs = component.outputs.lastUpTo(after.moment, RENDERS_SEARCHED);
  const earlier = before && outputs[outputs.lastIndexOf(before) - 1];
  const first = startingNumber(earlier);
  const second = startingNumber(before);
  const third = startingNumber(after);
  const risesEvenly = first < second && third - second === second - first;
  return risesEvenly && earlier?.frames?.length === after.frames?.length;
}

type FramesByNumber = Map<number | undefined, Frame | undefined>;

const byNumber = (frames: readonly Frame[], { members }: Scope): FramesByNumber =>
  new Map(members.map((index) => [frames[index]?.sequence, frames[index]]));

/** Whether some number stands for another sort of frame than it did. Two attributes do not count. */
function hasSortClash(was: FramesByNumber, now: FramesByNumber): boolean {
  return [...was].some(([number, frame]) => {
    const other = now.get(number);
    if (!other || sortOf(other) === sortOf(frame)) return false;
    return other.type !== 'Attribute' || frame?.type !== 'Attribute';
  });
}

/**
 * Fixed numbers name places in the source. So they are counted when frames that stayed the same have taken numbers that
 * belonged to others. Values that slide through fixed places look like that too, which is why it also takes a number
 * that changes its sort of frame, or code written by hand that leaves no gaps.
 */
function shiftsIn(render: Render, { before, after }: Pairing, old: Scope, forward: Map<number, number>): Shift[] {
  const isRoot = old.region < 0;
  const region = isRoot ? -1 : (forward.get(old.region) ?? NaN);
  const next = scopesOf(after).byRegion.get(region);
  const { razor } = render.component.info;
  if (!next || !old.isRising || !next.isRising) return [];
  if (isRoot && razor) return [];

  const kept = old.members.flatMap((index) => {
    const partner = forward.get(index);
    const isKept = partner !== undefined && valueOf(before[index]) === valueOf(after[partner]);
    return isKept ? { old: index, new: partner } : [];
  });
  const shifts = kept.filter((pair) => before[pair.old]?.sequence !== after[pair.new]?.sequence);
  const fewestKept = SHARE_KEPT * Math.min(old.members.length, next.members.length);
  if (!shifts.length || kept.length < fewestKept) return [];
  if (isRoot && keepsCounting(render)) return shifts;

  const was = byNumber(before, old);
  const now = byNumber(after, next);
  const isReused = shifts.some((pair) => now.has(before[pair.old]?.sequence) || was.has(after[pair.new]?.sequence));
  if (!isReused) return [];
  if (hasSortClash(was, now)) return shifts;
  // Razor numbers a fragment on from the markup around it, so one that begins at 0 was written by hand.
  const isByHand = isRoot ? razor === false : was.has(0) && now.has(0);
  return isByHand && hasNoGaps(before, old) && hasNoGaps(after, next) ? shifts : [];
}

/** Undefined unless this render shows that its numbers come from a counter. */
export function withStableNumbers(
  render: Render,
  pairing: Pairing,
): { options: SimulationOptions; shifts: Shift[] } | undefined {
  const { before, after } = pairing;
  const hasSameNumbers =
    before.length === after.length && before.every(({ sequence }, index) => sequence === after[index]?.sequence);
  if (hasSameNumbers && !render.edits.some(({ type }) => type === 'RemoveFrame')) return undefined;

  const trialOptions = stableOptions(pairing, (old, next) => old.isRising && next.isRising);
  const trial = modelDiff(before, after, trialOptions);
  const { forward } = pairsIn(trial.decisions);
  const scopes = [...scopesOf(before).byRegion.values()];
  const shiftsByScope = new Map(scopes.map((scope) => [scope, shiftsIn(render, pairing, scope, forward)]));
  const shifts = [...shiftsByScope.values()].flat();
  if (!shifts.length) return undefined;
  return { shifts, options: stableOptions(pairing, (old) => !!shiftsByScope.get(old)?.length) };
}

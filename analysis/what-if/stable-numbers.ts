import type { Frame } from '../../protocol/frames.ts';
import type { Render } from '../../recording/model.ts';
import { blazorMatcher, matchByName, type Matcher, type Runs, type Side } from '../diff/matching.ts';
import type { Pairing } from '../diff/pairing.ts';
import { modelDiff, pairsIn, type ModelOptions } from '../diff/simulated-diff.ts';
import { scopesOf, type Scope } from '../frames/sequence-scopes.ts';
import { keyOf, sortOf } from '../frames/siblings.ts';
import { align, portraitOf, shapeOf, valueOf } from './similarity.ts';

/** Fewer siblings of one shape are taken for separate lines of code. */
const SHORTEST_LOOP = 3;
const SHARE_KEPT = 0.6;

/** Siblings in groups that would each have one number: a loop's rounds together, and anything else alone. */
function unitsOf(sides: [Side, Side], runs: Runs): number[][][] {
  const shapes = ([runs.old, runs.new] as const).map((run, side) => {
    const frames = sides[side]?.frames ?? [];
    return run.map((index) => (keyOf(frames[index]) ? `keyed ${sortOf(frames[index])}` : shapeOf(frames, index)));
  });
  const loops = new Set(
    shapes.flatMap((list) =>
      list.filter(
        (shape, at) =>
          shape.startsWith('keyed') ||
          (/^(Element|Component)/.test(shape) &&
            list.slice(at, at + SHORTEST_LOOP).filter((each) => each === shape).length === SHORTEST_LOOP),
      ),
    ),
  );
  return [runs.old, runs.new].map((run, side) => {
    const units: number[][] = [];
    run.forEach((index, at) => {
      const shape = shapes[side]?.[at] ?? '';
      if (loops.has(shape) && shapes[side]?.[at - 1] === shape) units.at(-1)?.push(index);
      else units.push([index]);
    });
    return units;
  });
}

/** Numbers a run as its source would, going by what looks alike, and lets Blazor's rules pair it. */
const renumbered =
  (sides: [Side, Side]): Matcher =>
  (runs) => {
    const [old = [], next = []] = unitsOf(sides, runs);
    const portraits = (units: number[][], { frames }: Side) => units.map(([first = 0]) => portraitOf(frames, first));
    const numbers: [Frame[], Frame[]] = [[], []];
    let sequence = 0;
    let i = 0;
    let j = 0;
    const number = (side: 0 | 1, unit: number[] = []): void =>
      unit.forEach(() => numbers[side].push({ type: 'Text', text: '', sequence }));
    for (const [at, to] of [
      ...align(portraits(old, sides[0]), portraits(next, sides[1])),
      [old.length, next.length] as const,
    ]) {
      for (; i < at; sequence++) number(0, old[i++]);
      for (; j < to; sequence++) number(1, next[j++]);
      number(0, old[i++]);
      number(1, next[j++]);
      sequence++;
    }
    const flat = (side: 0 | 1, run: number[]): Side => ({
      frames: numbers[side],
      key: (at) => sides[side].key(run[at] ?? -1),
    });
    const positions = { old: [...runs.old.keys()], new: [...runs.new.keys()] };
    return blazorMatcher(
      flat(0, runs.old),
      flat(1, runs.new),
    )({ ...positions, ends: [runs.old.length, runs.new.length] }).map(({ old: at = -1, new: to = -1, rule }) => ({
      old: runs.old[at],
      new: runs.new[to],
      rule,
    }));
  };

/** Pairs as stable numbers would where `isCounted` holds, and as Blazor did elsewhere. */
function stableOptions(
  { before, after, sides }: Pairing,
  isCounted: (old: Scope, next: Scope) => boolean,
): ModelOptions {
  const real = blazorMatcher(...sides);
  const stable = renumbered(sides);
  return {
    attributes: matchByName,
    matcher(runs) {
      const old = scopesOf(before).around[runs.old[0] ?? -1];
      const next = scopesOf(after).around[runs.new[0] ?? -1];
      return (old && next && isCounted(old, next) ? stable : real)(runs);
    },
  };
}

/** A frame that stayed as it was while its number changed. */
export interface Shift {
  old: number;
  new: number;
}

function hasNoGaps(frames: readonly Frame[], { members }: Scope): boolean {
  // An attribute that is false or null takes a number and leaves no frame.
  return members.every((index, at) => {
    const previous = frames[members[at - 1] ?? -1];
    return (
      !previous ||
      /^(Element|Attribute)$/.test(previous.type) ||
      frames[index]?.sequence === (previous.sequence ?? NaN) + 1
    );
  });
}

/** A counter that is never reset gives each render a start of its own. Two starts could be two branches, and uneven ones a hash code. */
function keepsCounting({ component, before, after }: Render): boolean {
  const outputs = component.outputs.all();
  const earlier = before && outputs[outputs.lastIndexOf(before) - 1];
  const [a = NaN, b = NaN, c = NaN] = [earlier, before, after].map((output) => output?.frames?.[0]?.sequence);
  return a < b && c - b === b - a && earlier?.frames?.length === after.frames?.length;
}

/**
 * Fixed numbers name places in the source. So they are counted when frames that stayed the same have taken numbers that
 * belonged to others. Values that slide through fixed places look like that too, which is why it also takes a number
 * that changes its sort of frame, or code written by hand that leaves no gaps.
 */
function shiftsIn(render: Render, { before, after }: Pairing, old: Scope, forward: Map<number, number>): Shift[] {
  const isRoot = old.region < 0;
  const next = scopesOf(after).byRegion.get(isRoot ? -1 : (forward.get(old.region) ?? NaN));
  if (!next || !old.isRising || !next.isRising || (isRoot && render.component.info.razor)) return [];
  const kept = old.members.flatMap((index) => {
    const partner = forward.get(index);
    return partner !== undefined && valueOf(before[index]) === valueOf(after[partner])
      ? { old: index, new: partner }
      : [];
  });
  const shifts = kept.filter((pair) => before[pair.old]?.sequence !== after[pair.new]?.sequence);
  if (!shifts.length || kept.length < SHARE_KEPT * Math.min(old.members.length, next.members.length)) return [];
  if (isRoot && keepsCounting(render)) return shifts;

  const byNumber = (frames: readonly Frame[], { members }: Scope) =>
    new Map(members.map((index) => [frames[index]?.sequence, frames[index]]));
  const was = byNumber(before, old);
  const now = byNumber(after, next);
  const isReused = shifts.some((pair) => now.has(before[pair.old]?.sequence) || was.has(after[pair.new]?.sequence));
  const hasClash = [...was].some(([number, frame]) => {
    const other = now.get(number);
    return other && sortOf(other) !== sortOf(frame) && !(other.type === 'Attribute' && frame?.type === 'Attribute');
  });
  // Razor numbers a fragment on from the markup around it, so one that begins at 0 was written by hand.
  const isByHand = isRoot ? render.component.info.razor === false : was.has(0) && now.has(0);
  return isReused && (hasClash || (isByHand && hasNoGaps(before, old) && hasNoGaps(after, next))) ? shifts : [];
}

/** Undefined unless this render shows that its numbers come from a counter. */
export function withStableNumbers(
  render: Render,
  pairing: Pairing,
): { options: ModelOptions; shifts: Shift[] } | undefined {
  const { before, after } = pairing;
  if (
    before.length === after.length &&
    before.every(({ sequence }, index) => sequence === after[index]?.sequence) &&
    !render.edits.some(({ type }) => type === 'RemoveFrame')
  )
    return undefined;
  const trial = modelDiff(
    before,
    after,
    stableOptions(pairing, (old, next) => old.isRising && next.isRising),
  );
  const { forward } = pairsIn(trial.decisions);
  const counted = new Map(
    [...scopesOf(before).byRegion.values()].map((scope) => [scope, shiftsIn(render, pairing, scope, forward)]),
  );
  const shifts = [...counted.values()].flat();
  return shifts.length ? { shifts, options: stableOptions(pairing, (old) => !!counted.get(old)?.length) } : undefined;
}

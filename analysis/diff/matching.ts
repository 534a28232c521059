import type { Frame } from '../../protocol/frames.ts';
import { FRAMEWORK_SEQUENCE } from '../text/frame-text.ts';

// How Blazor decides which old frame goes with which new one. The edits themselves are never taken from here: this
// supplies the reasons, and the estimates for frames that were not really rendered.

type MatchReason =
  | 'sequence'
  | 'key'
  | 'key-moved'
  | 'key-new'
  | 'key-gone'
  /** An unkeyed frame stands where the other side has a keyed one that is kept. */
  | 'beside-key'
  | 'sequence-new'
  | 'sequence-gone'
  /** The number does occur on the other side, further on or already passed. */
  | 'sequence-late'
  | 'loop-longer'
  | 'loop-shorter'
  | 'other-sort'
  | 'name';

/** A pair, an insert (no `old`) or a removal (no `new`), by frame index. */
export interface Decision {
  old?: number;
  new?: number;
  /** Which of Blazor's rules for matching decided it. */
  rule: MatchReason;
  /** The frame that the other side had at that point. */
  facing?: number;
}

export interface Side {
  frames: readonly Frame[];
  /** Equal for keys that are equal in .NET. */
  key: (index: number) => unknown;
}

/** The largest .NET integer, so that a side which has ended comes after any frame. */
const NO_SEQUENCE = 2 ** 31 - 1;

const sequenceAt = (frames: readonly Frame[], index: number | undefined): number =>
  frames[index ?? -1]?.sequence ?? NO_SEQUENCE;

/** For each frame from `start` up to `end`, the lowest number among those after it. */
function lowestLaterNumbers(frames: readonly Frame[], start: number, claimedEnd: number): number[] {
  // A frame from a file can claim any length.
  const end = Math.min(claimedEnd, frames.length);
  const lowest = new Array<number>(Math.max(0, end - start));
  let lowestSoFar = NO_SEQUENCE;
  for (let at = end - 1; at >= start; at--) {
    lowest[at - start] = lowestSoFar;
    lowestSoFar = Math.min(lowestSoFar, sequenceAt(frames, at));
  }
  return lowest;
}

/** One side's place in a run of siblings. */
class Cursor {
  private position = 0;
  /** The number last taken. A number that does not rise above it means that a loop has come round. */
  previous = -1;
  readonly byKey = new Map<unknown, number>();
  private readonly counts = new Map<number, number>();
  private lowestAfter?: number[];

  constructor(
    private readonly side: Side,
    private readonly run: number[],
    private readonly end: number,
  ) {
    for (const index of run) {
      const key = side.key(index);
      const sequence = sequenceAt(side.frames, index);
      if (key !== undefined) this.byKey.set(key, index);
      this.counts.set(sequence, (this.counts.get(sequence) ?? 0) + 1);
    }
  }

  get index(): number | undefined {
    return this.run[this.position];
  }

  get sequence(): number {
    return sequenceAt(this.side.frames, this.index);
  }

  get key(): unknown {
    return this.index === undefined ? undefined : this.side.key(this.index);
  }

  get hasLooped(): boolean {
    return this.sequence <= this.previous;
  }

  /** Blazor looks at every later frame of the range for this, nested ones included. */
  get loopsLater(): boolean {
    const [start = 0] = this.run;
    this.lowestAfter ??= lowestLaterNumbers(this.side.frames, start, this.end);
    const offset = (this.index ?? Infinity) - start;
    return (this.lowestAfter[offset] ?? NO_SEQUENCE) < this.sequence;
  }

  count(sequence: number): number {
    return this.counts.get(sequence) ?? 0;
  }

  take(): number | undefined {
    const { index } = this;
    this.previous = this.sequence;
    this.position++;
    return index;
  }
}

function byKey(old: Cursor, next: Cursor): Decision {
  if (old.key === next.key) return { old: old.take(), new: next.take(), rule: 'key' };
  const kept = next.byKey.get(old.key);
  const wasThere = old.byKey.has(next.key);
  if (kept !== undefined && wasThere) {
    next.take();
    return { old: old.take(), new: kept, rule: 'key-moved' };
  }
  const isInsert = next.key === undefined ? kept !== undefined : !wasThere;
  if (isInsert && next.index !== undefined) {
    const rule = next.key === undefined ? 'beside-key' : 'key-new';
    return { rule, facing: old.index, new: next.take() };
  }
  if (old.index === undefined) return { rule: 'key-new', new: next.take() };
  const rule = old.key === undefined ? 'beside-key' : 'key-gone';
  return { rule, facing: next.index, old: old.take() };
}

/** Of two frames whose numbers differ, whether the new one is inserted. Otherwise the old one is removed. */
function insertsNext(old: Cursor, next: Cursor): boolean {
  if (old.index === undefined) return true;
  if (next.index === undefined) return false;
  if (old.hasLooped === next.hasLooped) return next.sequence < old.sequence;
  return old.hasLooped ? next.loopsLater : !old.loopsLater;
}

/** Why the frame at `own` has no partner. The caller names the two reasons that depend on its side. */
function unpairedReason(own: Cursor, other: Cursor, ifAbsent: MatchReason, ifFewer: MatchReason): MatchReason {
  const here = own.count(own.sequence);
  const there = other.count(own.sequence);
  if (!there) return ifAbsent;
  return there < here ? ifFewer : 'sequence-late';
}

function bySequence(old: Cursor, next: Cursor): Decision {
  const hasBoth = old.index !== undefined && next.index !== undefined;
  if (hasBoth && old.sequence === next.sequence) return { old: old.take(), new: next.take(), rule: 'sequence' };
  const isInsert = insertsNext(old, next);
  if (old.hasLooped && next.hasLooped) {
    old.previous = -1;
    next.previous = -1;
  }
  if (isInsert) {
    const rule = unpairedReason(next, old, 'sequence-new', 'loop-longer');
    return { rule, facing: old.index, new: next.take() };
  }
  const rule = unpairedReason(old, next, 'sequence-gone', 'loop-shorter');
  return { rule, facing: next.index, old: old.take() };
}

/** A run of siblings on each side, and the index at which each range ends. */
export interface Runs {
  old: number[];
  new: number[];
  ends: [old: number, next: number];
}

export type Matcher = (runs: Runs) => Decision[];

export const blazorMatcher =
  (before: Side, after: Side): Matcher =>
  (runs) => {
    const old = new Cursor(before, runs.old, runs.ends[0]);
    const next = new Cursor(after, runs.new, runs.ends[1]);
    const decisions: Decision[] = [];
    while (old.index !== undefined || next.index !== undefined) {
      const hasKey = old.key !== undefined || next.key !== undefined;
      decisions.push(hasKey ? byKey(old, next) : bySequence(old, next));
    }
    return decisions;
  };

const nameAt = (frames: readonly Frame[], index: number | undefined): string | undefined => {
  const frame = frames[index ?? -1];
  return frame?.type === 'Attribute' ? frame.name : undefined;
};

export function matchByName(
  before: readonly Frame[],
  old: number[],
  after: readonly Frame[],
  next: number[],
): Decision[] {
  const unmatched = new Map(next.map((index) => [nameAt(after, index), index]));
  const decisions = old.map((index): Decision => {
    const name = nameAt(before, index);
    const partner = unmatched.get(name);
    unmatched.delete(name);
    return { old: index, new: partner, rule: 'name' };
  });
  for (const index of unmatched.values()) decisions.push({ new: index, rule: 'name' });
  return decisions;
}

/** Attributes go by their numbers until those cannot be trusted, and from there on by name. */
export function matchAttributes(
  before: readonly Frame[],
  old: number[],
  after: readonly Frame[],
  next: number[],
): Decision[] {
  const decisions: Decision[] = [];
  let oldAt = 0;
  let newAt = 0;
  while (oldAt < old.length || newAt < next.length) {
    const oldIndex = old[oldAt];
    const newIndex = next[newAt];
    const oldNumber = sequenceAt(before, oldIndex);
    const newNumber = sequenceAt(after, newIndex);
    const isSameNumber = oldNumber === newNumber;
    const isOldFirst = oldNumber < newNumber;
    if (isSameNumber && nameAt(before, oldIndex) === nameAt(after, newIndex)) {
      decisions.push({ old: oldIndex, new: newIndex, rule: 'sequence' });
      oldAt++;
      newAt++;
    } else if (isSameNumber || (isOldFirst && oldNumber === FRAMEWORK_SEQUENCE)) {
      return [...decisions, ...matchByName(before, old.slice(oldAt), after, next.slice(newAt))];
    } else if (newIndex === undefined || (oldIndex !== undefined && isOldFirst)) {
      decisions.push({ old: oldIndex, rule: 'sequence-gone' });
      oldAt++;
    } else {
      decisions.push({ new: newIndex, rule: 'sequence-new' });
      newAt++;
    }
  }
  return decisions;
}

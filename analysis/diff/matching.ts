import type { Frame } from '../../protocol/frames.ts';
import { FRAMEWORK_SEQUENCE } from '../text/frame-text.ts';

// How Blazor decides which old frame goes with which new one. The edits themselves are never taken from here: this
// supplies the reasons, and the estimates for frames that were not really rendered.

type Rule =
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
  rule: Rule;
  /** The frame that the other side had at that point. */
  facing?: number;
}

export interface Side {
  frames: readonly Frame[];
  /** Equal for keys that are equal in .NET. */
  key: (index: number) => unknown;
}

const END = 2 ** 31 - 1;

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
      const sequence = side.frames[index]?.sequence ?? END;
      if (key !== undefined) this.byKey.set(key, index);
      this.counts.set(sequence, (this.counts.get(sequence) ?? 0) + 1);
    }
  }

  get index(): number | undefined {
    return this.run[this.position];
  }

  get sequence(): number {
    return this.side.frames[this.index ?? -1]?.sequence ?? END;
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
    if (!this.lowestAfter) {
      // A frame from a file can claim any length.
      const end = Math.min(this.end, this.side.frames.length);
      this.lowestAfter = new Array<number>(Math.max(0, end - start)).fill(END);
      for (let at = end - 2; at >= start; at--)
        this.lowestAfter[at - start] = Math.min(
          this.lowestAfter[at + 1 - start] ?? END,
          this.side.frames[at + 1]?.sequence ?? END,
        );
    }
    return (this.lowestAfter[(this.index ?? Infinity) - start] ?? END) < this.sequence;
  }

  count(sequence: number): number {
    return this.counts.get(sequence) ?? 0;
  }

  take(): number | undefined {
    this.previous = this.sequence;
    return this.run[this.position++];
  }
}

function byKey(old: Cursor, next: Cursor): Decision {
  if (old.key === next.key) return { old: old.take(), new: next.take(), rule: 'key' };
  const kept = next.byKey.get(old.key);
  const wasThere = old.byKey.has(next.key);
  if (kept !== undefined && wasThere) return (next.take(), { old: old.take(), new: kept, rule: 'key-moved' });
  const isInsert = next.key === undefined ? kept !== undefined : !wasThere;
  if (isInsert && next.index !== undefined)
    return { rule: next.key === undefined ? 'beside-key' : 'key-new', facing: old.index, new: next.take() };
  return old.index === undefined
    ? { rule: 'key-new', new: next.take() }
    : { rule: old.key === undefined ? 'beside-key' : 'key-gone', facing: next.index, old: old.take() };
}

function bySequence(old: Cursor, next: Cursor): Decision {
  if (old.sequence === next.sequence && old.index !== undefined && next.index !== undefined)
    return { old: old.take(), new: next.take(), rule: 'sequence' };
  const oldLooped = old.hasLooped;
  const newLooped = next.hasLooped;
  let isInsert = oldLooped === newLooped ? next.sequence < old.sequence : oldLooped ? next.loopsLater : !old.loopsLater;
  if (old.index === undefined || next.index === undefined) isInsert = old.index === undefined;
  if (oldLooped && newLooped) old.previous = next.previous = -1;

  const [own, other] = isInsert ? [next, old] : [old, next];
  const here = own.count(own.sequence);
  const there = other.count(own.sequence);
  const inLoop = isInsert ? 'loop-longer' : 'loop-shorter';
  const rule = !there ? (isInsert ? 'sequence-new' : 'sequence-gone') : here > there ? inLoop : 'sequence-late';
  return { rule, facing: other.index, [isInsert ? 'new' : 'old']: own.take() };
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
    while (old.index !== undefined || next.index !== undefined)
      decisions.push(old.key !== undefined || next.key !== undefined ? byKey(old, next) : bySequence(old, next));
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
  const left = new Map(next.map((index) => [nameAt(after, index), index]));
  const decisions = old.map((index): Decision => {
    const partner = left.get(nameAt(before, index));
    left.delete(nameAt(before, index));
    return { old: index, new: partner, rule: 'name' };
  });
  return [...decisions, ...[...left.values()].map((index): Decision => ({ new: index, rule: 'name' }))];
}

/** Attributes go by their numbers until those cannot be trusted, and from there on by name. */
export function matchAttributes(
  before: readonly Frame[],
  old: number[],
  after: readonly Frame[],
  next: number[],
): Decision[] {
  const decisions: Decision[] = [];
  let i = 0;
  let j = 0;
  while (i < old.length || j < next.length) {
    const a = before[old[i] ?? -1]?.sequence ?? END;
    const b = after[next[j] ?? -1]?.sequence ?? END;
    if (a === b && nameAt(before, old[i]) === nameAt(after, next[j])) {
      decisions.push({ old: old[i++], new: next[j++], rule: 'sequence' });
    } else if (a === b || (a < b && a === FRAMEWORK_SEQUENCE)) {
      return [...decisions, ...matchByName(before, old.slice(i), after, next.slice(j))];
    } else {
      const isGone = j >= next.length || (i < old.length && a < b);
      decisions.push(isGone ? { old: old[i++], rule: 'sequence-gone' } : { new: next[j++], rule: 'sequence-new' });
    }
  }
  return decisions;
}

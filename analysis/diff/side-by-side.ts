import type { Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';
import { outline } from '../frames/outline.ts';
import { valueKey } from '../values/compare.ts';
import type { Effect, ExplainedEdit } from './explain-edits.ts';
import type { Pairing } from './pairing.ts';

/** One frame in one column. */
export interface Cell {
  index: number;
  frame: Frame;
  depth: number;
  /** The frame on the other side that it was paired with. */
  partner?: number;
  effect?: Exclude<Effect, 'step'>;
  /** The index of the edit that touched it. */
  edit?: number;
  /** It is in a subtree that moved, so its partner is not beside it. */
  isAdrift: boolean;
  /** It is inside a subtree that came, went or moved as a whole. */
  isCarried: boolean;
}

export type Drawn = Pick<Pairing, 'before' | 'after' | 'forward' | 'backward'>;

export interface DiffLine {
  old?: Cell;
  new?: Cell;
}

function cellsOf(frames: readonly Frame[], partners: Map<number, number>, alone: 'inserted' | 'removed'): Cell[] {
  return outline(frames).map(({ frame, depth }, index) => {
    const partner = partners.get(index);
    return {
      index,
      frame,
      depth,
      partner,
      effect: partner === undefined ? alone : undefined,
      isAdrift: false,
      isCarried: false,
    };
  });
}

function markEdit(cells: Cell[], index: number | undefined, effect: Cell['effect'], edit: number): void {
  const first = cells[index ?? -1];
  if (!first) return;
  first.effect = effect;
  first.edit = edit;
  if (effect === 'changed') return;
  for (const cell of cells.slice(first.index, endOf(first.frame, first.index))) {
    const isInside = cell !== first;
    if (effect === 'moved') {
      cell.isAdrift = true;
      cell.isCarried ||= isInside && !cell.effect;
    } else {
      cell.isCarried ||= isInside;
      cell.edit = edit;
    }
  }
}

const attributeText = (frame: Frame | undefined): string | undefined =>
  frame?.type === 'Attribute' ? (frame.text ?? (frame.value && valueKey(frame.value))) : undefined;

/** A child's parameter changes with no edit, and so does a value that `@bind` has already put on the page. */
function markChangedValues(left: Cell[], right: Cell[]): void {
  for (const cell of left) {
    const partner = right[cell.partner ?? -1];
    if (!partner || attributeText(cell.frame) === attributeText(partner.frame)) continue;
    cell.effect = 'changed';
    partner.effect = 'changed';
  }
}

/** Of the next cell in each column, which go on the next line. */
function nextOnLine(old: Cell | undefined, next: Cell | undefined): 'old' | 'new' | 'both' {
  if (!old) return 'new';
  if (!next) return 'old';
  const isRemoved = old.partner === undefined;
  const isInserted = next.partner === undefined;
  if (isRemoved && isInserted) return (old.edit ?? -1) <= (next.edit ?? -1) ? 'old' : 'new';
  if (isRemoved) return 'old';
  if (isInserted) return 'new';
  if (old.isAdrift === next.isAdrift) return 'both';
  return old.isAdrift ? 'old' : 'new';
}

function linesOf(left: Cell[], right: Cell[]): DiffLine[] {
  const lines: DiffLine[] = [];
  let leftAt = 0;
  let rightAt = 0;
  while (leftAt < left.length || rightAt < right.length) {
    const taken = nextOnLine(left[leftAt], right[rightAt]);
    const old = taken === 'new' ? undefined : left[leftAt];
    const next = taken === 'old' ? undefined : right[rightAt];
    lines.push({ old, new: next });
    if (old) leftAt++;
    if (next) rightAt++;
  }
  return lines;
}

/** The two columns, with each frame beside its partner unless it moved. */
export function layOut(pairing: Drawn, edits: readonly Pick<ExplainedEdit, 'effect' | 'old' | 'new'>[]): DiffLine[] {
  const left = cellsOf(pairing.before, pairing.forward, 'removed');
  const right = cellsOf(pairing.after, pairing.backward, 'inserted');
  markChangedValues(left, right);
  edits.forEach(({ effect, old, new: next }, edit) => {
    if (effect === 'step') return;
    const isPair = old !== undefined && next !== undefined;
    markEdit(left, old, isPair ? effect : 'removed', edit);
    markEdit(right, next, isPair ? effect : 'inserted', edit);
  });
  return linesOf(left, right);
}

/** A run of lines that is folded away. */
export interface Fold {
  start: number;
  count: number;
  effect?: Cell['effect'];
}

/** The lines that stay in sight at each end of a fold. */
const CONTEXT = 2;
/** The lines that stay in sight at the top of a subtree that comes or goes. */
const SUBTREE_CONTEXT = 12;
const SHORTEST_FOLD = 5;
const SHORTEST_FOLD_IN_MOVE = 2;

/** What the lines of a run have in common. `carried`: they are inside a subtree that moved. */
type RunKind = NonNullable<Cell['effect']> | 'carried' | 'unchanged';

const effectOf = (line: DiffLine | undefined): Cell['effect'] => line?.old?.effect ?? line?.new?.effect;

function isFoldable(cell: Cell | undefined): boolean {
  if (!cell?.effect) return true;
  return cell.isCarried && cell.effect !== 'changed' && cell.effect !== 'moved';
}

/** Undefined for a line that must stay in sight. */
function runKindOf(line: DiffLine | undefined, isKept: (line: DiffLine) => boolean): RunKind | undefined {
  if (!line || isKept(line) || !isFoldable(line.old) || !isFoldable(line.new)) return undefined;
  const isAdrift = line.old?.isAdrift || line.new?.isAdrift;
  return effectOf(line) ?? (isAdrift ? 'carried' : 'unchanged');
}

function linesBeforeFold(kind: RunKind, start: number): number {
  // Moves are easiest to follow with their first frames close together.
  if (kind === 'carried') return 0;
  if (kind !== 'unchanged') return SUBTREE_CONTEXT;
  return start ? CONTEXT : 1;
}

/** The part of a run that is folded away. Undefined when that would be too short. */
function foldIn(lines: readonly DiffLine[], kind: RunKind, start: number, end: number): Fold | undefined {
  const isMove = kind === 'carried';
  const from = start + linesBeforeFold(kind, start);
  const to = isMove || end === lines.length ? end : end - CONTEXT;
  const shortest = isMove ? SHORTEST_FOLD_IN_MOVE : SHORTEST_FOLD;
  if (to - from < shortest) return undefined;
  return { start: from, count: to - from, effect: effectOf(lines[start]) };
}

/** Folds long runs in which nothing happens, and the insides of large subtrees that come or go whole. */
export function foldLines(
  lines: readonly DiffLine[],
  opened: ReadonlySet<number>,
  isKept: (line: DiffLine) => boolean,
): (DiffLine | Fold)[] {
  const rows: (DiffLine | Fold)[] = [];
  function show(from: number, to: number): void {
    for (const line of lines.slice(from, to)) rows.push(line);
  }

  let start = 0;
  while (start < lines.length) {
    const kind = runKindOf(lines[start], isKept);
    let end = start + 1;
    while (kind && runKindOf(lines[end], isKept) === kind) end++;
    const fold = kind && foldIn(lines, kind, start, end);
    if (fold && !opened.has(fold.start)) {
      show(start, fold.start);
      rows.push(fold);
      show(fold.start + fold.count, end);
    } else {
      show(start, end);
    }
    start = end;
  }
  return rows;
}

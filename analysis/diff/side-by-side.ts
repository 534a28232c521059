import type { Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';
import { outline } from '../frames/outline.ts';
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

function mark(cells: Cell[], index: number | undefined, effect: Cell['effect'], edit: number): void {
  const first = cells[index ?? -1];
  if (!first) return;
  Object.assign(first, { effect, edit });
  if (effect === 'changed') return;
  for (const cell of cells.slice(first.index, endOf(first.frame, first.index))) {
    cell.isAdrift ||= effect === 'moved';
    cell.isCarried ||= cell !== first && (effect !== 'moved' || !cell.effect);
    if (effect !== 'moved') cell.edit = edit;
  }
}

const shown = (frame: Frame | undefined): string | undefined =>
  frame?.type === 'Attribute' ? (frame.text ?? frame.value?.text) : undefined;

/** The two columns, with each frame beside its partner unless it moved. */
export function layOut(pairing: Drawn, edits: readonly Pick<ExplainedEdit, 'effect' | 'old' | 'new'>[]): DiffLine[] {
  const left = cellsOf(pairing.before, pairing.forward, 'removed');
  const right = cellsOf(pairing.after, pairing.backward, 'inserted');
  // A child's parameter changes with no edit, and so does a value that `@bind` has already put on the page.
  for (const cell of left) {
    const partner = right[cell.partner ?? -1];
    if (partner && shown(cell.frame) !== shown(partner.frame)) cell.effect = partner.effect = 'changed';
  }
  edits.forEach(({ effect, old, new: next }, edit) => {
    if (effect === 'step') return;
    const isPair = old !== undefined && next !== undefined;
    mark(left, old, isPair ? effect : 'removed', edit);
    mark(right, next, isPair ? effect : 'inserted', edit);
  });

  const isFixed = (cell: Cell): boolean => cell.partner !== undefined && !cell.isAdrift;
  const lines: DiffLine[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    const old = left[i];
    const next = right[j];
    let takes: [boolean, boolean];
    if (!old || !next) takes = [!!old, !!next];
    else if (old.partner === undefined && next.partner === undefined)
      takes = (old.edit ?? -1) <= (next.edit ?? -1) ? [true, false] : [false, true];
    else if (old.partner === undefined || next.partner === undefined)
      takes = [old.partner === undefined, next.partner === undefined];
    else takes = isFixed(old) === isFixed(next) ? [true, true] : [!isFixed(old), !isFixed(next)];
    lines.push({ old: takes[0] ? left[i++] : undefined, new: takes[1] ? right[j++] : undefined });
  }
  return lines;
}

/** A run of lines that is folded away. */
export interface Fold {
  start: number;
  count: number;
  effect?: Cell['effect'];
}

const CONTEXT = 2;
const SHORTEST_FOLD = 5;

/** Folds long runs in which nothing happens, and the insides of large subtrees that come or go whole. */
export function foldLines(
  lines: readonly DiffLine[],
  opened: ReadonlySet<number>,
  isKept: (line: DiffLine) => boolean,
): (DiffLine | Fold)[] {
  const isDull = (cell: Cell | undefined): boolean =>
    !cell?.effect || (cell.isCarried && cell.effect !== 'changed' && cell.effect !== 'moved');
  const sortOf = (line: DiffLine | undefined): string | undefined =>
    line && !isKept(line) && isDull(line.old) && isDull(line.new)
      ? (line.old?.effect ?? line.new?.effect ?? (line.old?.isAdrift || line.new?.isAdrift ? 'carried' : 'unchanged'))
      : undefined;
  const rows: (DiffLine | Fold)[] = [];
  for (let start = 0, end; start < lines.length; start = end) {
    const sort = sortOf(lines[start]);
    for (end = start + 1; sort && sortOf(lines[end]) === sort;) end++;
    // Moves are easiest to follow with their first frames close together.
    const isMove = sort === 'carried';
    const lead = isMove ? 0 : sort === 'unchanged' ? (start ? CONTEXT : 1) : CONTEXT * 6;
    const from = start + lead;
    const to = end < lines.length && !isMove ? end - CONTEXT : end;
    const isFolded = to - from >= (isMove ? 2 : SHORTEST_FOLD) && !opened.has(from);
    const effect = lines[start]?.old?.effect ?? lines[start]?.new?.effect;
    lines.slice(start, end).forEach((line, offset) => {
      const at = start + offset;
      if (!isFolded || at < from || at >= to) rows.push(line);
      else if (at === from) rows.push({ start: from, count: to - from, effect });
    });
  }
  return rows;
}

import type { ExplainedEdit } from '../../../../analysis/diff/explain-edits.ts';
import { foldLines, type DiffLine, type Fold } from '../../../../analysis/diff/side-by-side.ts';
import type { Row } from '../../../widgets/row-list.tsx';

/** Of a subtree that an edit touches. */
const LINES_REVEALED = 3;

export type DiffRow = Row & { position: number } & (DiffLine | Fold);

/** The indexes of an old and a new frame. */
export type FramePair = Pick<ExplainedEdit, 'old' | 'new'>;

interface DiffRows {
  rows: DiffRow[];
  /** By frame index, the position of its row. */
  places: Record<'old' | 'new', Map<number, number>>;
}

export const isFold = (row: DiffLine | Fold): row is Fold => 'count' in row;

function placesOf(rows: DiffRow[], side: 'old' | 'new'): Map<number, number> {
  const places = new Map<number, number>();
  for (const row of rows) {
    const cell = isFold(row) ? undefined : row[side];
    if (cell) places.set(cell.index, row.position);
  }
  return places;
}

/** The lines of the active edit are never folded away. */
export function diffRows(
  lines: readonly DiffLine[],
  opened: ReadonlySet<number>,
  active: FramePair | undefined,
): DiffRows {
  const isActive = (line: DiffLine, side: 'old' | 'new'): boolean =>
    !!line[side] && line[side].index === active?.[side];
  const folded = foldLines(lines, opened, (line) => isActive(line, 'old') || isActive(line, 'new'));
  const rows = folded.map((row, position): DiffRow => ({
    ...row,
    position,
    key: isFold(row) ? `fold ${row.start}` : `${row.old?.index} ${row.new?.index}`,
    class: 'diff-line',
  }));
  return { rows, places: { old: placesOf(rows, 'old'), new: placesOf(rows, 'new') } };
}

/** The row of the active edit, or else of the first change. Where that begins a subtree, a row a little way into it. */
export function rowToReveal({ rows, places }: DiffRows, active: FramePair | undefined): DiffRow | undefined {
  const isTouched = (row: DiffRow): boolean => !isFold(row) && !!(row.old?.effect ?? row.new?.effect);
  const isCarried = (row: DiffRow): boolean => !isFold(row) && !!(row.new ?? row.old)?.isCarried;
  const activePosition = places.new.get(active?.new ?? -1) ?? places.old.get(active?.old ?? -1);
  const first = activePosition ?? rows.findIndex(isTouched);
  const following = rows.slice(first + 1, first + LINES_REVEALED);
  return following.findLast(isCarried) ?? rows[first];
}

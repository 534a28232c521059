import type { Row } from '../../../widgets/row-list.tsx';
import { keyOf, type BatchEntry } from './batch-entries.ts';
import { TOP, type Arrangement, type Fold, type LibraryGroup } from './entry-folds.ts';

type Item = BatchEntry | LibraryGroup;

export type CauseRow = Row & { fold?: Fold } & (Item | { kind: 'skipped'; count: number });

/** More skipped children than this stand behind one row. */
const MOST_SKIPPED_LISTED = 4;

const isSkipped = (item: Item): boolean => item.kind === 'idle' && item.delivery.outcome === 'skipped';

const rowOf = (item: Item, depth: number): CauseRow => ({
  ...item,
  key: item.kind === 'library' ? item.key : keyOf(item),
  depth,
  class: item.kind === 'idle' ? 'is-idle' : undefined,
});

/** The rows that stand directly under one row. */
function siblingRows(above: string, items: Item[], depth: number, toggled: ReadonlySet<string>): CauseRow[] {
  const skipped = items.filter(isSkipped);
  if (skipped.length <= MOST_SKIPPED_LISTED) return items.map((item) => rowOf(item, depth));
  const key = `skipped by ${above}`;
  const isOpen = toggled.has(key);
  const others = items.filter((item) => !isSkipped(item)).map((item) => rowOf(item, depth));
  const group: CauseRow = { kind: 'skipped', count: skipped.length, key, depth, isOpen, class: 'is-idle' };
  const inGroup = isOpen ? skipped.map((item) => rowOf(item, depth + 1)) : [];
  return [...others, group, ...inGroup];
}

/** `toggled` holds the keys of the rows that the user has opened or closed. */
export function causeRows({ below, folds }: Arrangement, toggled: ReadonlySet<string>): CauseRow[] {
  const rows: CauseRow[] = [];
  const stack: CauseRow[] = [];
  function pushBelow(key: string, depth: number): void {
    const siblings = siblingRows(key, below.get(key) ?? [], depth, toggled);
    for (const row of siblings.reverse()) stack.push(row);
  }

  pushBelow(TOP, 0);
  for (let row = stack.pop(); row; row = stack.pop()) {
    rows.push(row);
    row.fold = folds.get(row.key);
    if (!below.has(row.key)) continue;
    row.isOpen = !toggled.has(row.key);
    if (row.isOpen) pushBelow(row.key, (row.depth ?? 0) + 1);
  }
  return rows;
}

import { causesOf } from '../../../../analysis/causes/causes.ts';
import { renderAbove } from '../../../../analysis/causes/chain.ts';
import type { Delivery } from '../../../../analysis/causes/deliveries.ts';
import { cached } from '../../../../common/cached.ts';
import type { Component, RecordedBatch } from '../../../../recording/model.ts';
import type { Row } from '../../../widgets/row-list.tsx';

/** What a batch did to one component: rendered it, reached it without a render, or disposed it. */
export type BatchEntry = { component: Component } & (
  { kind: 'render'; index: number } | { kind: 'idle'; delivery: Delivery } | { kind: 'disposed' }
);

export type CauseRow = Row & (BatchEntry | { kind: 'skipped'; count: number });

/** More skipped children than this stand behind one row. */
const MOST_SKIPPED_LISTED = 4;
/** Stands for the cause of an entry that no render caused, as in `renderAbove`. */
const NO_RENDER = -1;

export function keyOf(entry: BatchEntry): string {
  if (entry.kind === 'render') return String(entry.index);
  const { id } = entry.component;
  if (entry.kind === 'disposed') return `disposed ${id}`;
  return `${entry.delivery.outcome} ${entry.delivery.by} ${id}`;
}

/** The renders in Blazor's order, then the components that were reached and did not render, then the disposals. */
export function entriesOf(batch: RecordedBatch): BatchEntry[] {
  const isIdle = ({ render, by }: Delivery): boolean =>
    render === undefined && batch.renders[by]?.after.lost !== 'source';
  const idle = causesOf(batch).deliveries.filter(isIdle);
  return [
    ...batch.renders.map(({ component }, index): BatchEntry => ({ kind: 'render', component, index })),
    ...idle.map((delivery): BatchEntry => ({ kind: 'idle', component: delivery.to, delivery })),
    ...batch.disposed.map((component): BatchEntry => ({ kind: 'disposed', component })),
  ];
}

/** The index of the render that caused an entry. */
function causingRender(batch: RecordedBatch, entry: BatchEntry): number {
  if (entry.kind === 'render') return renderAbove(batch, entry.index);
  return entry.kind === 'idle' ? entry.delivery.by : NO_RENDER;
}

const isSkipped = (entry: BatchEntry): boolean => entry.kind === 'idle' && entry.delivery.outcome === 'skipped';

const rowOf = (entry: BatchEntry, depth: number): CauseRow => ({
  ...entry,
  key: keyOf(entry),
  depth,
  class: entry.kind === 'idle' ? 'is-idle' : undefined,
});

/** The rows of the entries that one render caused. */
function siblingRows(cause: number, entries: BatchEntry[], depth: number, toggled: ReadonlySet<string>): CauseRow[] {
  const skipped = entries.filter(isSkipped);
  if (skipped.length <= MOST_SKIPPED_LISTED) return entries.map((entry) => rowOf(entry, depth));
  const key = `skipped by ${cause}`;
  const isOpen = toggled.has(key);
  const others = entries.filter((entry) => !isSkipped(entry)).map((entry) => rowOf(entry, depth));
  const group: CauseRow = { kind: 'skipped', count: skipped.length, key, depth, isOpen, class: 'is-idle' };
  const inGroup = isOpen ? skipped.map((entry) => rowOf(entry, depth + 1)) : [];
  return [...others, group, ...inGroup];
}

/** Each render under the one that caused it. `toggled` holds the keys of the rows that the user has opened or closed. */
export function causeRows(batch: RecordedBatch, entries: BatchEntry[], toggled: ReadonlySet<string>): CauseRow[] {
  const below = new Map<number, BatchEntry[]>();
  for (const entry of entries) cached(below, causingRender(batch, entry), () => []).push(entry);

  const rows: CauseRow[] = [];
  const stack: CauseRow[] = [];
  function pushBelow(index: number, depth: number): void {
    const siblings = siblingRows(index, below.get(index) ?? [], depth, toggled);
    for (const row of siblings.reverse()) stack.push(row);
  }

  pushBelow(NO_RENDER, 0);
  for (let row = stack.pop(); row; row = stack.pop()) {
    rows.push(row);
    if (row.kind !== 'render' || !below.has(row.index)) continue;
    row.isOpen = !toggled.has(row.key);
    if (row.isOpen) pushBelow(row.index, (row.depth ?? 0) + 1);
  }
  return rows;
}

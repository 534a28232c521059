import { causesOf } from '../../../../analysis/causes/causes.ts';
import { renderAbove } from '../../../../analysis/causes/chain.ts';
import type { Delivery } from '../../../../analysis/causes/deliveries.ts';
import { cached } from '../../../../common/cached.ts';
import type { Component, RecordedBatch } from '../../../../recording/model.ts';
import type { Row } from '../../../widgets/row-list.tsx';

/** Something that happened to a component in a batch. */
export type Happening = { component: Component } & (
  { kind: 'render'; index: number } | { kind: 'idle'; delivery: Delivery } | { kind: 'disposed' }
);

export type CauseRow = Row & (Happening | { kind: 'skipped'; count: number });

/** More skipped children than this stand behind one row. */
const MOST_SKIPPED_LISTED = 4;

export function keyOf(happening: Happening): string {
  if (happening.kind === 'render') return String(happening.index);
  const { id } = happening.component;
  return happening.kind === 'disposed'
    ? `disposed ${id}`
    : `${happening.delivery.outcome} ${happening.delivery.by} ${id}`;
}

/** The renders in Blazor's order, then the components that were reached and did not render, then the disposals. */
export const happeningsOf = (batch: RecordedBatch): Happening[] => [
  ...batch.renders.map(({ component }, index): Happening => ({ kind: 'render', component, index })),
  ...causesOf(batch).deliveries.flatMap((delivery): Happening[] =>
    delivery.render === undefined && batch.renders[delivery.by]?.after.lost !== 'source'
      ? [{ kind: 'idle', component: delivery.to, delivery }]
      : [],
  ),
  ...batch.disposed.map((component): Happening => ({ kind: 'disposed', component })),
];

/** Each render under the one that caused it. `toggled` holds the keys of the rows that the user has opened or closed. */
export function causeRows(batch: RecordedBatch, happenings: Happening[], toggled: ReadonlySet<string>): CauseRow[] {
  const below = new Map<number, Happening[]>();
  for (const each of happenings) {
    const above =
      each.kind === 'render' ? renderAbove(batch, each.index) : each.kind === 'idle' ? each.delivery.by : -1;
    cached(below, above, () => []).push(each);
  }

  const rows: CauseRow[] = [];
  const stack: CauseRow[] = [];
  function pushBelow(index: number, depth: number): void {
    const rowOf = (each: Happening, at = depth): CauseRow => ({
      ...each,
      key: keyOf(each),
      depth: at,
      class: each.kind === 'idle' ? 'is-idle' : undefined,
    });
    const all = below.get(index) ?? [];
    const isSkipped = (each: Happening): boolean => each.kind === 'idle' && each.delivery.outcome === 'skipped';
    const skipped = all.filter(isSkipped);
    const key = `skipped by ${index}`;
    const group: CauseRow = {
      kind: 'skipped',
      count: skipped.length,
      key,
      depth,
      isOpen: toggled.has(key),
      class: 'is-idle',
    };
    const made =
      skipped.length <= MOST_SKIPPED_LISTED
        ? all.map((each) => rowOf(each))
        : [
            ...all.filter((each) => !isSkipped(each)).map((each) => rowOf(each)),
            group,
            ...(group.isOpen ? skipped.map((each) => rowOf(each, depth + 1)) : []),
          ];
    for (const row of made.reverse()) stack.push(row);
  }

  pushBelow(-1, 0);
  for (let row = stack.pop(); row; row = stack.pop()) {
    rows.push(row);
    if (row.kind !== 'render' || !below.has(row.index)) continue;
    row.isOpen = !toggled.has(row.key);
    if (row.isOpen) pushBelow(row.index, (row.depth ?? 0) + 1);
  }
  return rows;
}

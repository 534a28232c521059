import { causesOf } from '../../../../analysis/causes/causes.ts';
import type { Delivery } from '../../../../analysis/causes/deliveries.ts';
import type { Component, RecordedBatch } from '../../../../recording/model.ts';

/** What a batch did to one component: rendered it, reached it without a render, or disposed it. */
export type BatchEntry = { component: Component } & (
  { kind: 'render'; index: number } | { kind: 'idle'; delivery: Delivery } | { kind: 'disposed' }
);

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

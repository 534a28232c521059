import { cached, memoised } from '../../common/cached.ts';
import type { Component, RecordedBatch } from '../../recording/model.ts';
import { causesOf } from '../causes/causes.ts';
import { editsBelow } from '../causes/chain.ts';
import type { Delivery } from '../causes/deliveries.ts';
import type { Binding } from './map.ts';

/** What a notified consumer did. `changed` counts the edits of all that it made render too. */
export type Reaction = 'changed' | 'no edit' | 'did not render';

const noticesByConsumer = memoised((batch: RecordedBatch) => {
  const byConsumer = new Map<Component, Delivery[]>();
  for (const delivery of causesOf(batch).deliveries)
    if (delivery.provider && delivery.outcome === 'notified') cached(byConsumer, delivery.to, () => []).push(delivery);
  return byConsumer;
});

/** The notifications that a batch sent to a consumer's property. */
export function noticesTo({ component, cascade }: Binding, batch: RecordedBatch): Delivery[] {
  const notices = noticesByConsumer(batch).get(component) ?? [];
  return notices.filter(({ changes }) => changes.some(({ name }) => name === cascade.property));
}

/** Undefined for a consumer that the batch did not notify. */
export function reactionOf(binding: Binding, batch: RecordedBatch): Reaction | undefined {
  const notices = noticesTo(binding, batch);
  const renders = notices.flatMap(({ render }) => render ?? []);
  if (!renders.length) return notices.length ? 'did not render' : undefined;
  return renders.some((index) => editsBelow(batch)[index]) ? 'changed' : 'no edit';
}

export function countReactions(
  bindings: readonly Binding[],
  batch: RecordedBatch | undefined,
): { notified: number; changed: number } {
  const reactions = batch ? bindings.flatMap((binding) => reactionOf(binding, batch) ?? []) : [];
  return { notified: reactions.length, changed: reactions.filter((reaction) => reaction === 'changed').length };
}

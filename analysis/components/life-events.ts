import { parentOf, providersOf, type Component, type RecordedBatch } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { causesOf } from '../causes/causes.ts';
import type { Delivery } from '../causes/deliveries.ts';

/** Something that happened to a component in a batch. A delivery that a render answered is part of that render. */
export type LifeEvent = { kind: 'render'; index: number } | { kind: 'idle'; delivery: Delivery } | { kind: 'disposed' };

/** The recorded batches that can have touched a component, newest first. */
export function batchesOf(component: Component, recording: Recording): RecordedBatch[] {
  const { createdIn = 0, disposedIn } = component;
  const numbers = new Set(disposedIn ? [disposedIn] : []);
  const notifiers = providersOf(component).filter((provider) => !provider.values.latest?.provides?.fixed);
  for (const source of [component, parentOf(component), ...notifiers]) {
    for (const { origin } of source?.outputs.all() ?? [])
      if (origin && origin.batch >= createdIn && origin.batch <= (disposedIn ?? Infinity)) numbers.add(origin.batch);
  }
  return [...numbers].sort((a, b) => b - a).flatMap((number) => recording.batch(number) ?? []);
}

/** In order. That its parent skipped it is left out when something else had it render. */
export function eventsIn(component: Component, batch: RecordedBatch): LifeEvent[] {
  const hasRendered = batch.renders.some((render) => render.component === component);
  const idle = causesOf(batch).deliveries.filter(
    ({ to, render, outcome }) => to === component && render === undefined && !(hasRendered && outcome === 'skipped'),
  );
  const timed: [number, LifeEvent][] = [
    ...idle.map((delivery): [number, LifeEvent] => [delivery.by + 0.5, { kind: 'idle', delivery }]),
    ...batch.renders.flatMap((render, index): [number, LifeEvent][] =>
      render.component === component ? [[index, { kind: 'render', index }]] : [],
    ),
  ];
  const events = timed.sort(([a], [b]) => a - b).map(([, event]) => event);
  return component.disposedIn === batch.number ? [...events, { kind: 'disposed' }] : events;
}

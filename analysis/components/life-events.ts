import { LIVE, type Moment } from '../../recording/history.ts';
import { parentOf, providersOf, type Component, type RecordedBatch } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { causesOf } from '../causes/causes.ts';
import type { Delivery } from '../causes/deliveries.ts';

/** Something that happened to a component in a batch. A delivery that a render answered is part of that render. */
export type LifeEvent = { kind: 'render'; index: number } | { kind: 'idle'; delivery: Delivery } | { kind: 'disposed' };

/** The last `most` of the recorded batches that can have touched a component up to a moment, newest first. */
export function batchesOf(component: Component, recording: Recording, upTo: Moment, most: number): RecordedBatch[] {
  const { createdIn = 0, disposedIn, gone = LIVE } = component;
  const numbers = new Set(disposedIn ? [disposedIn] : []);
  const notifiers = providersOf(component).filter((provider) => !provider.values.latest?.provides?.fixed);
  for (const source of [component, parentOf(component), ...notifiers]) {
    for (const number of source ? lastRenderedIn(source, Math.min(upTo, gone), most) : [])
      if (number >= createdIn) numbers.add(number);
  }
  const newest = [...numbers].sort((a, b) => b - a).slice(0, most);
  return newest.flatMap((number) => recording.batch(number) ?? []);
}

function lastRenderedIn({ outputs }: Component, upTo: Moment, most: number): number[] {
  const numbers: number[] = [];
  for (let output = outputs.at(upTo); output && numbers.length < most; output = outputs.at(output.moment - 1))
    if (output.origin) numbers.push(output.origin.batch);
  return numbers;
}

/** In order. That its parent skipped it is left out when something else had it render. */
export function eventsIn(component: Component, batch: RecordedBatch): LifeEvent[] {
  const hasRendered = batch.renders.some((render) => render.component === component);
  const timed: { time: number; event: LifeEvent }[] = [];
  for (const delivery of causesOf(batch).deliveries) {
    if (delivery.to !== component || delivery.render !== undefined) continue;
    if (hasRendered && delivery.outcome === 'skipped') continue;
    // It comes between the render that made it and the next.
    timed.push({ time: delivery.by + 0.5, event: { kind: 'idle', delivery } });
  }
  batch.renders.forEach((render, index) => {
    if (render.component === component) timed.push({ time: index, event: { kind: 'render', index } });
  });
  const events = timed.sort((a, b) => a.time - b.time).map(({ event }) => event);
  if (component.disposedIn === batch.number) events.push({ kind: 'disposed' });
  return events;
}

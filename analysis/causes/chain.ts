import { memoised } from '../../common/cached.ts';
import type { Trigger } from '../../protocol/batch.ts';
import type { AttributeFrame } from '../../protocol/frames.ts';
import { nodesOf, type Content, type ElementNode } from '../../recording/content.ts';
import type { Moment } from '../../recording/history.ts';
import { componentById, type Component, type RecordedBatch } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { causesOf } from './causes.ts';

/** How far back the event behind a later batch is looked for. */
const BATCHES_SEARCHED = 200;
/** A server still takes an event for a handler that it has replaced, until the page confirms that batch. */
const OUTPUTS_SEARCHED = 12;

/** The render that one is shown under. Where the cause is unknown that is its parent's, which claims only the order. */
export function renderAbove(batch: RecordedBatch, index: number): number {
  const cause = causesOf(batch).causes[index];
  if (cause?.by !== undefined) return cause.by;
  if (cause?.kind === 'unknown') return cause.deliveries[0]?.by ?? -1;
  return -1;
}

/** From a render back to the first of its causes in the batch. */
export function chainFrom(batch: RecordedBatch, index: number): number[] {
  const chain: number[] = [];
  for (let at = index; at >= 0; at = renderAbove(batch, at)) chain.push(at);
  return chain;
}

/** By render, the edits of it and of all that it brought about. */
export const editsBelow = memoised((batch: RecordedBatch): number[] => {
  const totals = batch.renders.map(({ edits }) => edits.length);
  for (let index = totals.length - 1; index > 0; index--) {
    const above = renderAbove(batch, index);
    if (above >= 0) totals[above] = (totals[above] ?? 0) + (totals[index] ?? 0);
  }
  return totals;
});

/** The method whose work a batch goes on with. */
function continuedMethod({ followUp, handler, request }: Trigger): string | undefined {
  if (followUp) return handler;
  return request?.via === 'await' ? request.caller?.method : undefined;
}

/** For a batch that goes on with an event's work, the latest batch that answered an event with that handler. */
export function earlierBatch(recording: Recording, batch: RecordedBatch): RecordedBatch | undefined {
  const method = continuedMethod(batch.trigger);
  if (!method) return undefined;
  for (let back = 1; back <= BATCHES_SEARCHED; back++) {
    const earlier = recording.batch(batch.number - back);
    if (!earlier) break;
    const { trigger, renderer } = earlier;
    const answersEvent = trigger.event && !trigger.followUp;
    if (answersEvent && renderer === batch.renderer && trigger.handler === method) return earlier;
  }
  return undefined;
}

export interface EventTarget {
  holder: Component;
  element: ElementNode;
  attribute: AttributeFrame;
}

function targetIn(holder: Component, content: Content, handler: number): EventTarget | undefined {
  for (const element of nodesOf(content)) {
    if (element.kind !== 'element') continue;
    for (const attribute of element.attributes.values()) {
      if (attribute.handler === handler) return { holder, element, attribute };
    }
  }
  return undefined;
}

/** The element that had a handler just before a moment, in one of these components. */
export function targetAmong(holders: Iterable<Component>, handler: number, moment: Moment): EventTarget | undefined {
  for (const holder of holders) {
    let output = holder.outputs.at(moment - 1);
    for (let searched = 0; output && searched < OUTPUTS_SEARCHED; searched++) {
      const target = targetIn(holder, output.content, handler);
      if (target) return target;
      output = holder.outputs.at(output.moment - 1);
    }
  }
  return undefined;
}

/** The element whose handler an event went to. */
export function targetOf(batch: RecordedBatch): EventTarget | undefined {
  const { dispatch, renderer, moment } = batch;
  if (!dispatch) return undefined;
  const known = componentById(batch, dispatch.holder);
  if (known) return targetAmong([known], dispatch.handler, moment);
  // An event can arrive for a component that has just been disposed.
  return (
    targetAmong(renderer.roster.around(moment - 1), dispatch.handler, moment) ??
    targetAmong(renderer.components.values(), dispatch.handler, moment)
  );
}

import { memoised } from '../../common/cached.ts';
import type { AttributeFrame } from '../../protocol/frames.ts';
import { nodesOf, type ElementNode } from '../../recording/content.ts';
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
  return cause?.by ?? (cause?.kind === 'unknown' ? cause.deliveries[0]?.by : undefined) ?? -1;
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

/** For a batch that goes on with an event's work, the latest batch that answered an event with that handler. */
export function earlierBatch(recording: Recording, batch: RecordedBatch): RecordedBatch | undefined {
  const { followUp, handler, request } = batch.trigger;
  const method = followUp ? handler : request?.via === 'await' ? request.caller?.method : undefined;
  for (
    let back = 1, earlier;
    method && back <= BATCHES_SEARCHED && (earlier = recording.batch(batch.number - back));
    back++
  ) {
    const { trigger, renderer } = earlier;
    if (renderer === batch.renderer && trigger.event && !trigger.followUp && trigger.handler === method) return earlier;
  }
  return undefined;
}

export interface EventTarget {
  holder: Component;
  element: ElementNode;
  attribute: AttributeFrame;
}

/** The element whose handler an event went to. */
export function targetOf(batch: RecordedBatch): EventTarget | undefined {
  const { dispatch, renderer, moment } = batch;
  if (!dispatch) return undefined;
  const known = componentById(batch, dispatch.holder);
  for (const holder of known ? [known] : renderer.components.values()) {
    let output = holder.outputs.at(moment - 1);
    for (let left = OUTPUTS_SEARCHED; output && left > 0; left--, output = holder.outputs.at(output.moment - 1)) {
      for (const element of nodesOf(output.content)) {
        if (element.kind !== 'element') continue;
        for (const attribute of element.attributes.values())
          if (attribute.handler === dispatch.handler) return { holder, element, attribute };
      }
    }
  }
  return undefined;
}

import type { SourceLocation } from '../../../protocol/components.ts';
import type { Preview } from '../../../protocol/values.ts';
import type { Moment } from '../../../recording/history.ts';
import { componentById, type Component, type RecordedBatch, type Renderer } from '../../../recording/model.ts';
import { targetAmong, targetOf, type EventTarget } from '../../causes/chain.ts';
import { authorOf, type Authorship } from '../../components/authors.ts';
import { frameIndexes } from '../../diff/pairing.ts';

/** Of the element whose event began a batch. */
export function eventTag(batch: RecordedBatch): Authorship | undefined {
  const target = targetOf(batch);
  const output = target?.holder.outputs.at(batch.moment - 1);
  return target && output && authorOf(target.holder, output, frameIndexes(output).get(target.element) ?? -1);
}

/** That element's line, if this component wrote it. The handler's own line is unknown, so this is only near. */
export function lineOfEvent(batch: RecordedBatch | undefined, component: Component): SourceLocation | undefined {
  const tag = batch && eventTag(batch);
  return tag?.source && tag.component === component ? { ...tag.source, near: true } : undefined;
}

export interface HandlerPlace {
  target: EventTarget;
  /** The component that wrote the handler. */
  component: Component;
  source?: SourceLocation;
  method?: Preview;
}

/** Where a handler stood just before a moment, for an event that no batch answered. */
export function handlerPlace(renderer: Renderer, handler: number, moment: Moment): HandlerPlace | undefined {
  const target = targetAmong(renderer.components.values(), handler, moment);
  if (!target) return undefined;
  const output = target.holder.outputs.at(moment);
  const index = output?.frames?.findIndex((frame) => frame.type === 'Attribute' && frame.handler === handler) ?? -1;
  const frame = output?.frames?.[index];
  const method = frame?.type === 'Attribute' ? frame.value : undefined;
  const tag = output && frame && authorOf(target.holder, output, index);
  const component = componentById({ renderer }, method?.component) ?? tag?.component ?? target.holder;
  return { target, component, method, source: tag?.component === component ? tag.source : undefined };
}

import type { SourceLocation } from '../../../protocol/components.ts';
import type { Component, RecordedBatch } from '../../../recording/model.ts';
import { targetOf } from '../../causes/chain.ts';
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

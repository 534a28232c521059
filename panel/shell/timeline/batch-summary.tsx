import type { VNode } from 'preact';
import { bytesText, costsOf, headlineTime } from '../../../analysis/text/cost-text.ts';
import { triggerDetail, triggerText } from '../../../analysis/text/trigger-text.ts';
import { editsText, milliseconds, plural, SLOWDOWN } from '../../../analysis/text/words.ts';
import { componentById, type RecordedBatch } from '../../../recording/model.ts';
import { ComponentLink } from '../../parts/links.tsx';

function timeDetail(batch: RecordedBatch): string {
  const lines = [...costsOf(batch)];
  if (batch.dotnetMs === undefined) lines.push('The time in .NET is unknown. The .NET part measures it.');
  lines.push(`RenderScope itself ${milliseconds(batch.hookMs)}`, SLOWDOWN);
  return lines.join('\n');
}

export function BatchSummary({ batch }: { batch: RecordedBatch }): VNode {
  const { trigger, renders, editCount, bytes } = batch;
  const author = componentById(batch, trigger.component);
  const isTriggerKnown = Object.keys(trigger).length > 0;
  return (
    <div class="batch-summary">
      <span class={`clip trigger ${isTriggerKnown ? '' : 'muted'}`} title={triggerDetail(trigger)}>
        {author && trigger.handler ? (
          <>
            {triggerText({ ...trigger, handler: undefined })} →{' '}
            <ComponentLink component={author}>{trigger.handler}</ComponentLink>
          </>
        ) : (
          triggerText(trigger)
        )}
      </span>
      <span class="count">{plural(renders.length, 'render')}</span>
      <span class="count">{editsText(editCount)}</span>
      {bytes !== undefined && <span class="count">{bytesText(bytes)}</span>}
      <span class="count" title={timeDetail(batch)}>
        {headlineTime(batch)}
      </span>
    </div>
  );
}

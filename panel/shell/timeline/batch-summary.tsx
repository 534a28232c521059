import type { VNode } from 'preact';
import { bytesText, costsOf, headlineTime } from '../../../analysis/text/cost-text.ts';
import { triggerDetail, triggerText } from '../../../analysis/text/trigger-text.ts';
import { editsText, milliseconds, plural, SLOWDOWN } from '../../../analysis/text/words.ts';
import { componentById, type RecordedBatch } from '../../../recording/model.ts';
import { ComponentLink } from '../../parts/links.tsx';

const timeDetail = (batch: RecordedBatch): string =>
  [
    ...costsOf(batch),
    ...(batch.dotnetMs === undefined ? ['The time in .NET is unknown. The RenderScope package measures it.'] : []),
    `RenderScope itself ${milliseconds(batch.hookMs)}`,
    SLOWDOWN,
  ].join('\n');

export function BatchSummary({ batch }: { batch: RecordedBatch }): VNode {
  const { trigger, renders, editCount, bytes } = batch;
  const author = componentById(batch, trigger.component);
  return (
    <div class="batch-summary">
      <span class={`clip trigger ${Object.keys(trigger).length ? '' : 'muted'}`} title={triggerDetail(trigger)}>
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

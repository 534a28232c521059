import type { VNode } from 'preact';
import { editsText, milliseconds, plural, triggerText } from '../../analysis/words.ts';
import { relative, type RecordedBatch } from '../../recording/model.ts';
import { ComponentLink } from '../widgets/links.tsx';

const NO_EVENT =
  'No browser event is known to have begun this batch. Start-up, navigation, timers and finished awaits render this way.';
const SLOWED = 'Open DevTools slows a WebAssembly app several times over.';

function timeDetail({ dotnetMs, domMs, hookMs }: RecordedBatch): string {
  const dotnet = dotnetMs === undefined ? 'unknown, as no event marks its start' : milliseconds(dotnetMs);
  return `.NET: ${dotnet}\nDOM: ${milliseconds(domMs)}\nRenderScope itself, not counted: ${milliseconds(hookMs)}\n${SLOWED}`;
}

export function BatchSummary({ batch }: { batch: RecordedBatch }): VNode {
  const { trigger, renders, editCount, dotnetMs, domMs } = batch;
  const author = relative(batch, trigger.component);
  return (
    <div class="batch-summary">
      <span
        class={`clip trigger ${trigger.event ? '' : 'muted'}`}
        title={trigger.event ? triggerText(trigger) : NO_EVENT}
      >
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
      <span class="count" title={timeDetail(batch)}>
        {dotnetMs === undefined ? `DOM ${milliseconds(domMs)}` : milliseconds(dotnetMs + domMs)}
      </span>
    </div>
  );
}

import { outline } from '../../analysis/frame-outline.ts';
import { handlersOf } from '../../analysis/handlers.ts';
import { editsText, FRAMES_LOST, triggerText } from '../../analysis/words.ts';
import type { Output } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { FrameLine } from '../frames/frame-line.tsx';
import { BatchLink } from '../widgets/links.tsx';
import { Value } from '../widgets/value.tsx';
import { group, noteRow, type Context, type InspectorRow } from './rows.tsx';

export function handlerSection(context: Context, output: Output | undefined): InspectorRow[] {
  const handlers = handlersOf(output?.content ?? []);
  if (!handlers.length) return [];
  return group(context, { title: 'Event handlers', count: handlers.length }, () =>
    handlers.map(({ event, element, method }, index) => ({
      key: `handler ${index}`,
      depth: 1,
      view: () => (
        <span class="grow wrap">
          <span class="mono member-name">{event}</span> <span class="mono muted">{element} </span>
          {method && <Value value={method} holder={context.component} />}
        </span>
      ),
    })),
  );
}

export function frameSection(context: Context, output: Output | undefined): InspectorRow[] {
  return group(context, { title: 'Frames', count: output?.frames?.length }, () => {
    if (!output?.frames?.length) {
      return [noteRow('no frames', 1, output?.lost ? `Unknown. ${FRAMES_LOST[output.lost]}` : 'It renders nothing.')];
    }
    return outline(output.frames).map(({ frame, depth }, index) => ({
      key: `frame ${index}`,
      depth: 1,
      class: 'is-frame',
      view: () => <FrameLine frame={frame} depth={depth} holder={context.component} />,
    }));
  });
}

/** Its recorded renders, newest first. */
export function historySection(context: Context, recording: Recording): InspectorRow[] {
  const renders = context.component.outputs.all().flatMap(({ origin }) => {
    const batch = origin && recording.batch(origin.batch);
    const render = origin && batch?.renders[origin.index];
    return origin && batch && render ? { batch, render, index: origin.index } : [];
  });
  return group(context, { title: 'Renders', count: renders.length }, () => {
    if (!renders.length) return [noteRow('no renders', 1, 'It has not rendered in the recorded batches.')];
    return renders.reverse().map(({ batch, render, index }) => ({
      key: `render ${batch.number} ${index}`,
      depth: 1,
      view: () => (
        <>
          <span class="history-batch">
            <BatchLink number={batch.number} render={index} inRow />
          </span>
          <span class="grow clip">{render.before ? triggerText(batch.trigger) : 'first render'}</span>
          <span class="count">{editsText(render.edits.length)}</span>
        </>
      ),
    }));
  });
}

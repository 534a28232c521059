import { outline } from '../../analysis/frame-outline.ts';
import { handlersOf } from '../../analysis/handlers.ts';
import { shownFrames } from '../../analysis/shown-frames.ts';
import { triggerText } from '../../analysis/triggers.ts';
import { rebuiltText } from '../../analysis/words.ts';
import type { Output } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { FrameLine } from '../frames/frame-line.tsx';
import { FailureLine } from '../widgets/failure-line.tsx';
import { BatchLink } from '../widgets/links.tsx';
import { RenderCost } from '../widgets/render-cost.tsx';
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
    const rows = outline(shownFrames(output)).map(({ frame, depth }, index) => ({
      key: `frame ${index}`,
      depth: 1,
      class: 'is-frame',
      view: () => <FrameLine frame={frame} depth={depth} holder={context.component} />,
    }));
    if (!rows.length) return [noteRow('no frames', 1, 'It renders nothing.')];
    return output?.lost ? [noteRow('rebuilt', 1, rebuiltText(output.lost)), ...rows] : rows;
  });
}

/** The exceptions that it threw or caught, up to this moment. */
export function failureSection(context: Context, recording: Recording): InspectorRow[] {
  const { component, moment } = context;
  const { id } = component.info;
  const found = recording.batches.flatMap((batch) =>
    (batch.renderer === component.renderer ? (batch.failures ?? []) : [])
      .filter((failure) => failure.component === id || (failure.boundary === id && batch.moment <= moment))
      .map((failure) => ({ batch, failure })),
  );
  if (!found.length) return [];
  return group(context, { title: 'Exceptions', count: found.length }, () =>
    found.reverse().map(({ batch, failure }, index) => ({
      key: `failure ${index}`,
      depth: 1,
      view: () => (
        <>
          <span class="history-batch">
            <BatchLink number={batch.number} inRow />
          </span>
          <FailureLine failure={failure} renderer={batch.renderer} inRow />
        </>
      ),
    })),
  );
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
          <RenderCost render={render} />
        </>
      ),
    }));
  });
}

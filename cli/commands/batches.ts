import { targetOf } from '../../analysis/causes/chain.ts';
import { explainEdits } from '../../analysis/diff/explain-edits.ts';
import { outline } from '../../analysis/frames/outline.ts';
import { interactionsOf } from '../../analysis/interactions/interactions.ts';
import { workOf } from '../../analysis/profile/work.ts';
import { costsOf } from '../../analysis/text/cost-text.ts';
import { frameText, nodeWithText, sequenceText } from '../../analysis/text/frame-text.ts';
import { originText } from '../../analysis/text/interaction-text.ts';
import { failureText } from '../../analysis/text/trigger-text.ts';
import { batchText, editsText, FRAMES_LOST, milliseconds, plural } from '../../analysis/text/words.ts';
import type { Frame } from '../../protocol/frames.ts';
import {
  distinctNameOf,
  componentById,
  type Component,
  type RecordedBatch,
  type Render,
} from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { batchNumbered, load } from '../files/load.ts';
import { causeJson, causeLines, skippedJson } from '../output/cause-output.ts';
import { containing, limited, type Narrowing } from '../output/narrowing.ts';
import { indent, printJsonList, printLines, table } from '../output/terminal.ts';

function frameJson(frame: Frame, owner: Component): object {
  if (frame.type === 'Component') return { ...frame, component: componentById(owner, frame.component)?.id };
  return frame.type === 'Attribute' ? { ...frame, value: frame.value?.text } : frame;
}

function renderJson(render: Render, index: number, batch: RecordedBatch): object {
  const { component, after, ms } = render;
  return {
    component: component.id,
    type: component.info.type?.name,
    ms,
    cause: causeJson(batch, index),
    skipped: skippedJson(batch, index),
    work: workOf(render),
    edits: explainEdits(render).map(({ edit, sentence, why }) => ({
      ...edit,
      frames: edit.type === 'PrependFrame' ? edit.frames.map((frame) => frameJson(frame, component)) : undefined,
      attribute: edit.type === 'SetAttribute' ? frameJson(edit.attribute, component) : undefined,
      description: sentence,
      why,
    })),
    frames: after.frames?.map((frame) => frameJson(frame, component)),
    framesLost: after.lost,
  };
}

function batchJson(batch: RecordedBatch, recording: Recording): object {
  const { number, trigger, time, dotnetMs, handlerMs, roundTripMs, domMs, hookMs, bytes, error } = batch;
  const target = targetOf(batch);
  const idOf = (local: number | undefined): string | undefined => componentById(batch, local)?.id;
  return {
    number,
    interaction: interactionsOf(recording).ofBatch(batch)?.number,
    trigger: {
      ...trigger,
      component: idOf(trigger.component),
      element: target && nodeWithText(target.element),
      panel: trigger.panel && { ...trigger.panel, component: idOf(trigger.panel.component) },
    },
    time,
    dotnetMs,
    handlerMs,
    roundTripMs,
    domMs,
    hookMs,
    bytes,
    error,
    failures: batch.failures?.map((failure) => ({
      ...failure,
      component: idOf(failure.component),
      boundary: idOf(failure.boundary),
    })),
    created: batch.created.map(({ id }) => id),
    disposed: batch.disposed.map(({ id }) => id),
    renders: batch.renders.map((render, index) => renderJson(render, index, batch)),
  };
}

function troubleText({ error, failures }: RecordedBatch): string {
  if (error) return ' (failed)';
  return failures ? ' (exception)' : '';
}

export function batchTable(recording: Recording, batches: readonly RecordedBatch[] = recording.batches): string[] {
  const interactions = interactionsOf(recording);
  const time = (ms: number | undefined): string | undefined => (ms === undefined ? undefined : milliseconds(ms));
  const columns = Object.entries<(batch: RecordedBatch) => string | number | undefined>({
    Batch: ({ number }) => number,
    Interaction: (batch) => interactions.ofBatch(batch)?.number,
    Renders: ({ renders }) => renders.length,
    Edits: ({ editCount }) => editCount,
    Created: ({ created }) => created.length,
    Disposed: ({ disposed }) => disposed.length,
    Bytes: ({ bytes }) => bytes,
    'Round trip': ({ roundTripMs }) => time(roundTripMs),
    '.NET': ({ dotnetMs }) => time(dotnetMs),
    DOM: ({ domMs }) => time(domMs),
  }).filter(([, cell]) => batches.some((batch) => cell(batch) !== undefined));
  const rows = batches.map((batch) => [
    ...columns.map(([, cell]) => String(cell(batch) ?? '?')),
    originText(batch, interactions.ofBatch(batch)) + troubleText(batch),
  ]);
  return table([[...columns.map(([title]) => title), 'Trigger'], ...rows], [...columns.keys()]);
}

const label = (component: Component): string =>
  component.info.type ? `${distinctNameOf(component)} #${component.id}` : `#${component.id}`;

function renderLines(render: Render, index: number, batch: RecordedBatch): string[] {
  const { component, edits, before, after, ms } = render;
  const script = explainEdits(render).map(({ edit, sentence, depth }) => [edit.type, indent(depth) + sentence]);
  const frames = outline(after.frames ?? []).map(({ frame, depth }) => [
    sequenceText(frame),
    indent(depth) + frameText(frame) + ('key' in frame && frame.key ? `  @key=${frame.key}` : ''),
  ]);
  const inset = (line: string): string => `    ${line}`;
  return [
    '',
    `${label(component)}: ${before ? '' : 'first render, '}${editsText(edits.length)}${ms === undefined ? '' : `, ${milliseconds(ms)}`}`,
    ...causeLines(batch, index).map((line) => `  ${line}`),
    ...table(script).map(inset),
    after.lost ? `  Frames unknown. ${FRAMES_LOST[after.lost]}` : `  ${plural(frames.length, 'frame')}`,
    ...table(frames, [0]).map(inset),
  ];
}

export const batchLines = (batch: RecordedBatch): string[] => [
  batchText(batch),
  costsOf(batch).join(', '),
  ...(batch.failures ?? []).map((failure) => `An error boundary caught ${failureText(failure)}`),
  ...(batch.error ? [`Blazor failed to apply it: ${batch.error}`] : []),
  ...(batch.created.length ? [`Created: ${batch.created.map(label).join(', ')}`] : []),
  ...(batch.disposed.length ? [`Disposed: ${batch.disposed.map(label).join(', ')}`] : []),
  ...batch.renders.flatMap((render, index) => renderLines(render, index, batch)),
];

export async function batches(
  file: string,
  number: number | undefined,
  flags: Narrowing & { json?: boolean },
): Promise<void> {
  const recording = await load(file);
  const one = number === undefined ? undefined : batchNumbered(recording, number);
  const textOf = (batch: RecordedBatch): string =>
    [
      originText(batch, interactionsOf(recording).ofBatch(batch)),
      ...batch.renders.map(({ component }) => label(component)),
    ].join('\n');
  const listed = one ? [one] : limited(containing(recording.batches, flags.filter, textOf), flags);
  if (flags.json) printJsonList(listed, (batch) => batchJson(batch, recording));
  else printLines(one ? batchLines(one) : batchTable(recording, listed));
}

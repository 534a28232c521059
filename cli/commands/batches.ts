import { explainEdits } from '../../analysis/explain-edits.ts';
import { outline } from '../../analysis/frame-outline.ts';
import { frameText, sequenceText } from '../../analysis/frame-text.ts';
import { batchText, editsText, FRAMES_LOST, milliseconds, plural, triggerText } from '../../analysis/words.ts';
import type { Frame } from '../../protocol/frames.ts';
import { nameOf, relative, type Component, type RecordedBatch, type Render } from '../../recording/model.ts';
import { batchNumbered, load } from '../load.ts';
import { indent, printJson, printLines, table } from '../output.ts';

function frameJson(frame: Frame, owner: Component): object {
  if (frame.type === 'Component') return { ...frame, component: relative(owner, frame.component)?.id };
  return frame.type === 'Attribute' ? { ...frame, value: frame.value?.text } : frame;
}

function renderJson(render: Render): object {
  const { component, after } = render;
  return {
    component: component.id,
    type: component.info.type?.name,
    edits: explainEdits(render).map(({ edit, sentence }) => ({
      ...edit,
      frames: edit.type === 'PrependFrame' ? edit.frames.map((frame) => frameJson(frame, component)) : undefined,
      attribute: edit.type === 'SetAttribute' ? frameJson(edit.attribute, component) : undefined,
      description: sentence,
    })),
    frames: after.frames?.map((frame) => frameJson(frame, component)),
    framesLost: after.lost,
  };
}

function batchJson(batch: RecordedBatch): object {
  const { number, trigger, time, dotnetMs, domMs, hookMs, error } = batch;
  return {
    number,
    trigger: { ...trigger, component: relative(batch, trigger.component)?.id },
    ...{ time, dotnetMs, domMs, hookMs, error },
    created: batch.created.map(({ id }) => id),
    disposed: batch.disposed.map(({ id }) => id),
    renders: batch.renders.map(renderJson),
  };
}

export function batchTable(batches: readonly RecordedBatch[]): string[] {
  const rows = batches.map(({ number, renders, editCount, created, disposed, dotnetMs, domMs, trigger, error }) => [
    ...[number, renders.length, editCount, created.length, disposed.length].map(String),
    dotnetMs === undefined ? '?' : milliseconds(dotnetMs),
    milliseconds(domMs),
    triggerText(trigger) + (error ? ' (failed)' : ''),
  ]);
  return table(
    [['Batch', 'Renders', 'Edits', 'Created', 'Disposed', '.NET', 'DOM', 'Trigger'], ...rows],
    [0, 1, 2, 3, 4, 5, 6],
  );
}

const label = (component: Component): string =>
  component.info.type ? `${nameOf(component)} #${component.id}` : `#${component.id}`;

function renderLines(render: Render): string[] {
  const { component, edits, before, after } = render;
  const script = explainEdits(render).map(({ edit, sentence, depth }) => [edit.type, indent(depth) + sentence]);
  const frames = outline(after.frames ?? []).map(({ frame, depth }) => [
    sequenceText(frame),
    indent(depth) + frameText(frame) + ('key' in frame && frame.key ? `  @key=${frame.key}` : ''),
  ]);
  const inset = (line: string): string => `    ${line}`;
  return [
    '',
    `${label(component)}: ${before ? '' : 'first render, '}${editsText(edits.length)}`,
    ...table(script).map(inset),
    after.lost ? `  Frames unknown. ${FRAMES_LOST[after.lost]}` : `  ${plural(frames.length, 'frame')}`,
    ...table(frames, [0]).map(inset),
  ];
}

export const batchLines = (batch: RecordedBatch): string[] => [
  batchText(batch),
  ...(batch.error ? [`Blazor failed to apply it: ${batch.error}`] : []),
  ...(batch.created.length ? [`Created: ${batch.created.map(label).join(', ')}`] : []),
  ...(batch.disposed.length ? [`Disposed: ${batch.disposed.map(label).join(', ')}`] : []),
  ...batch.renders.flatMap(renderLines),
];

export async function batches(file: string, number: number | undefined, options: { json?: boolean }): Promise<void> {
  const recording = await load(file);
  const one = number === undefined ? undefined : batchNumbered(recording, number);
  if (options.json) printJson((one ? [one] : recording.batches).map(batchJson));
  else printLines(one ? batchLines(one) : batchTable(recording.batches));
}

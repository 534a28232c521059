import { nameOf, type RecordedBatch } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { causesOf } from '../causes/causes.ts';
import { phasesOf } from '../profile/phases.ts';
import { triggerText } from '../text/trigger-text.ts';
import { hostText } from '../text/words.ts';

const THREADS = { Batches: 1, Phases: 2, Renders: 3 };

/** Only names of types, methods and events go in, and none of the app's text or values. Times are in microseconds. */
function* eventsOf(batch: RecordedBatch, offset: number): Iterable<object> {
  const { number, time, renderer, renders, editCount, bytes, roundTripMs, dotnetMs, handlerMs = 0, domMs = 0 } = batch;
  const slice = (name: string, thread: keyof typeof THREADS, start: number, ms: number, args?: object): object => ({
    name,
    cat: 'blazor',
    ph: 'X',
    pid: renderer.number,
    tid: THREADS[thread],
    args,
    ts: Math.round((offset + start) * 1000),
    dur: Math.max(1, Math.round(ms * 1000)),
  });
  const began = Math.max(0, time - Math.max(roundTripMs ?? 0, dotnetMs ?? 0));
  yield slice(`Batch ${number}: ${triggerText(batch.trigger)}`, 'Batches', began, time - began + domMs, {
    renders: renders.length,
    edits: editCount,
    bytes,
  });

  let at = began;
  for (const { name, ms } of phasesOf(batch)) {
    if (ms !== undefined) yield slice(name, 'Phases', name === 'DOM' ? time : at, ms);
    at += ms ?? 0;
  }
  at = began + handlerMs;
  for (const [index, { component, edits, ms }] of renders.entries()) {
    const args = { batch: number, cause: causesOf(batch).causes[index]?.kind, edits: edits.length };
    // Where its time is not known, a render is an instant.
    yield ms === undefined
      ? { ...slice(nameOf(component), 'Renders', time, 0, args), ph: 'i', s: 't', dur: undefined }
      : slice(nameOf(component), 'Renders', at, ms, args);
    at += ms ?? 0;
  }
}

/** The text of a trace in Chrome's format, which Perfetto opens. */
export function* traceLines({ renderers, batches }: Recording): Iterable<string> {
  const names = renderers.flatMap(({ number: pid, info }) => [
    { name: 'process_name', ph: 'M', pid, args: { name: `Blazor ${hostText(info)}` } },
    ...Object.entries(THREADS).map(([name, tid]) => ({ name: 'thread_name', ph: 'M', pid, tid, args: { name } })),
  ]);
  yield `{"displayTimeUnit":"ms","traceEvents":[\n${names.map((event) => JSON.stringify(event)).join(',\n')}`;
  // Each page has a clock of its own, so a later one is put after what came before it.
  const offsets = new Map<object, number>();
  let end = 0;
  for (const batch of batches) {
    const offset = offsets.get(batch.renderer.page) ?? (batch.renderer.page.frame === 0 ? end : 0);
    offsets.set(batch.renderer.page, offset);
    end = Math.max(end, offset + batch.time + (batch.domMs ?? 0));
    for (const event of eventsOf(batch, offset)) yield `,\n${JSON.stringify(event)}`;
  }
  yield '\n]}\n';
}

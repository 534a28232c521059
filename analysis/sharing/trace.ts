import { cached } from '../../common/cached.ts';
import { hasDataAsName } from '../../protocol/secret-names.ts';
import { nameOf, type RecordedBatch } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { causesOf } from '../causes/causes.ts';
import { callCounts, type Interaction, type Period } from '../interactions/interaction.ts';
import { interactionsOf } from '../interactions/interactions.ts';
import { stepsOf, type Step } from '../interactions/steps.ts';
import { phasesOf } from '../profile/phases.ts';
import { interactionName } from '../text/interaction-text.ts';
import { triggerText } from '../text/trigger-text.ts';
import { hostText } from '../text/words.ts';

const THREADS = { Batches: 1, Phases: 2, Renders: 3, Interactions: 4, Code: 5, Calls: 6 };

/** Complete events on one thread must not overlap, and batches do. One that would goes on a further thread of its kind. */
class Lanes {
  /** By process and kind, when each of its lanes is free again. */
  private readonly ends = new Map<string, number[]>();
  /** The events that name the further threads. */
  readonly names: object[] = [];

  threadFor(pid: number, kind: keyof typeof THREADS, start: number, end: number): number {
    const ends = cached(this.ends, `${pid} ${kind}`, () => [0]);
    const free = ends.findIndex((each) => each <= start);
    const lane = free < 0 ? ends.length : free;
    const tid = THREADS[kind] + lane * Object.keys(THREADS).length;
    if (free < 0) this.names.push({ name: 'thread_name', ph: 'M', pid, tid, args: { name: `${kind} ${lane + 1}` } });
    ends[lane] = end;
    return tid;
  }
}

/** Only names of types, methods and events go in, and none of the app's text or values. Times are in microseconds. */
function* eventsOf(batch: RecordedBatch, offset: number, lanes: Lanes): Iterable<object> {
  const { number, time, renderer, renders, editCount, bytes, roundTripMs, dotnetMs, handlerMs = 0, domMs = 0 } = batch;
  const microseconds = (ms: number): number => Math.round((offset + ms) * 1000);
  const pid = renderer.number;
  const event = (name: string, start: number, args?: object): object => ({
    name,
    cat: 'blazor',
    pid,
    args,
    ts: microseconds(start),
  });
  const slice = (name: string, kind: keyof typeof THREADS, start: number, ms: number, args?: object): object => {
    const from = microseconds(start);
    const to = microseconds(start + ms);
    return { ...event(name, start, args), ph: 'X', tid: lanes.threadFor(pid, kind, from, to), dur: to - from };
  };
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
      ? { ...event(nameOf(component), time, args), ph: 'i', s: 't', tid: THREADS.Renders }
      : slice(nameOf(component), 'Renders', at, ms, args);
    at += ms ?? 0;
  }
}

/** An address, a statement or an element's text could be the app's data, so those go by their kind alone. */
function plainName(interaction: Interaction): string {
  const { kind, origin, batches } = interaction;
  if (kind === 'event') return triggerText({ event: origin?.name ?? 'event', ...batches[0]?.trigger });
  return kind === 'interop' || (kind === 'background' && origin?.name) ? interactionName(interaction) : kind;
}

function stepName({ kind, name, span }: Step): string {
  if (kind === 'sql') return `SQL ${/^(SELECT|INSERT|UPDATE|DELETE)\b/i.exec(name)?.[0] ?? 'command'}`;
  if (kind === 'http') return `HTTP ${span?.method ?? 'request'}`;
  return hasDataAsName(kind) ? kind : name;
}

function* interactionEvents(interaction: Interaction, offset: number, lanes: Lanes, pid: number): Iterable<object> {
  const slice = (name: string, kind: keyof typeof THREADS, { start, end }: Period, args: object): object => {
    const ts = Math.round((offset + start) * 1000);
    const to = Math.round((offset + end) * 1000);
    return { name, cat: 'blazor', ph: 'X', pid, tid: lanes.threadFor(pid, kind, ts, to), ts, dur: to - ts, args };
  };
  const { number, batches, spans } = interaction;
  const counts = { batches: batches.length, ...callCounts(spans) };
  yield slice(`Interaction ${number}: ${plainName(interaction)}`, 'Interactions', interaction, counts);
  for (const step of stepsOf(interaction)) {
    const { kind, type, span, isInferred } = step;
    const args = {
      interaction: number,
      type,
      caller: span?.owner?.caller?.method,
      status: span?.status,
      inferred: isInferred,
    };
    if (span && span.role !== 'sampled') yield slice(stepName(step), kind === 'code' ? 'Code' : 'Calls', step, args);
  }
}

/** The text of a trace in Chrome's format, which Perfetto opens. */
export function* traceLines(recording: Recording): Iterable<string> {
  const { renderers, batches } = recording;
  const names = renderers.flatMap(({ number: pid, info }) => [
    { name: 'process_name', ph: 'M', pid, args: { name: `Blazor ${hostText(info)}` } },
    ...Object.entries(THREADS).map(([name, tid]) => ({ name: 'thread_name', ph: 'M', pid, tid, args: { name } })),
  ]);
  yield `{"displayTimeUnit":"ms","traceEvents":[\n${names.map((event) => JSON.stringify(event)).join(',\n')}`;
  // Each page has a clock of its own, so a later one is put after what came before it.
  const offsets = new Map<object, number>();
  const lanes = new Lanes();
  let end = 0;
  for (const batch of batches) {
    const offset = offsets.get(batch.renderer.page) ?? (batch.renderer.page.frame === 0 ? end : 0);
    offsets.set(batch.renderer.page, offset);
    end = Math.max(end, offset + batch.time + (batch.domMs ?? 0));
    for (const event of eventsOf(batch, offset, lanes)) yield `,\n${JSON.stringify(event)}`;
  }
  for (const interaction of interactionsOf(recording).all) {
    const renderer = interaction.batches[0]?.renderer ?? renderers.find(({ page }) => page === interaction.page);
    const offset = offsets.get(interaction.page);
    if (!renderer || offset === undefined) continue;
    for (const event of interactionEvents(interaction, offset, lanes, renderer.number))
      yield `,\n${JSON.stringify(event)}`;
  }
  for (const event of lanes.names) yield `,\n${JSON.stringify(event)}`;
  yield '\n]}\n';
}

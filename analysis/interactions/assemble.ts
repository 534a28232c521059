import type { Origin } from '../../protocol/trace.ts';
import type { Moment } from '../../recording/history.ts';
import type { RecordedResponse } from '../../recording/model.ts';
import { isTask, ownerOf, type Group, type Happening } from './happening.ts';
import {
  byStart,
  endOfBatch,
  endOfResponse,
  isDetail,
  startOfBatch,
  type Interaction,
  type Period,
  type PlacedSpan,
} from './interaction.ts';
import type { PageLog } from './page-log.ts';

const TRAILING_MS = 150;

type Contents = Pick<
  Interaction,
  'batches' | 'inferred' | 'responses' | 'spans' | 'details' | 'delays' | 'address' | 'crashes' | 'closedIn'
>;

function placedSpan(happening: Happening<'span'>, log: PageLog): PlacedSpan {
  const { span, moment, isInferred = false } = happening;
  const owner = ownerOf(happening);
  const renderer = log.rendererAt(span.host, moment);
  const component = renderer?.components.get(owner?.component ?? -1);
  return { ...span, moment, end: log.endOf(happening), owner, renderer, component, isInferred };
}

/** A call that was still open when the response ended lasts until then. */
function spansOf({ spans, renderer, info }: RecordedResponse): PlacedSpan[] {
  return [...spans.values()].map((span) => ({
    ...span,
    host: renderer.info.host,
    end: span.ms === undefined ? Math.max(span.start, info.start + (info.ms ?? 0)) : span.start + span.ms,
    renderer,
    component: renderer.components.get(span.owner?.component ?? -1),
  }));
}

/** Of spans that begin together, a long task stands last. */
const inOrderOfArrival = (a: Happening, b: Happening): number =>
  Number(isTask(a)) - Number(isTask(b)) || a.serial - b.serial;

function noteOrigin({ kind, address, isDelay, start, idleMs = 0, name = '' }: Origin, contents: Contents): void {
  if (kind === 'navigation') contents.address ??= address;
  if (isDelay) contents.delays.push({ name, start: start - idleMs, end: start });
}

function contentsOf({ members }: Group, log: PageLog, horizon: Moment): Contents {
  const contents: Contents = {
    batches: [],
    inferred: new Set(),
    responses: [],
    spans: [],
    details: [],
    delays: [],
    crashes: [],
  };
  const { batches, inferred, responses, spans, crashes } = contents;
  for (const member of [...members].sort(inOrderOfArrival)) {
    if (member.kind === 'response') responses.push(member.response);
    if (member.moment <= horizon) continue;
    if (member.kind === 'batch') batches.push(member.batch);
    if (member.kind === 'batch' && member.isInferred) inferred.add(member.batch);
    if (member.kind === 'span') spans.push(placedSpan(member, log));
    if (member.kind === 'crash') crashes.push({ crash: member.crash, renderer: member.renderer });
    if (member.kind === 'origin' && member.origin) noteOrigin(member.origin, contents);
    if (member.kind === 'closure') contents.closedIn = member.renderer;
  }
  const staticCrashes = responses.flatMap(({ renderer }) => renderer.crashes.map((crash) => ({ crash, renderer })));
  const all = [...spans, ...responses.flatMap(spansOf)].sort(byStart);
  return {
    ...contents,
    spans: all.filter((span) => !isDetail(span)),
    details: all.filter(isDetail),
    crashes: [...staticCrashes, ...crashes],
  };
}

/** The others lie inside something else, or are on another clock. */
const hasOwnTime = ({ kind, isOfDriver, servedFor }: PlacedSpan): boolean =>
  !servedFor && (kind === 'log' || !!isOfDriver);

function periodsOf({ batches, spans, details, responses }: Contents): Period[] {
  return [
    ...batches.map((batch) => ({ start: startOfBatch(batch), end: endOfBatch(batch) })),
    ...[...spans, ...details.filter(hasOwnTime)].filter(({ renderer }) => !renderer?.response),
    ...responses.map((each) => ({ start: each.origin ? each.info.start : 0, end: endOfResponse(each) })),
  ];
}

/** An origin's own time is certain, where that of what follows it may come from another clock. */
function startOf({ first, members }: Group, periods: Period[], { firstBatch }: PageLog): number {
  if (first.kind === 'origin' && first.origin) return first.origin.start;
  // A load begins with the page only if the recording has its first batch.
  if (first.kind === 'load' && firstBatch?.serial === 1 && !firstBatch.missed) return 0;
  const times = [...members].filter(({ kind }) => kind === 'origin').map(({ time }) => time);
  const start = [...times, ...periods.map((each) => each.start)].reduce((a, b) => Math.min(a, b), Infinity);
  return Number.isFinite(start) ? start : first.time;
}

/** The news that a handler has ended travels behind its last batch, and the user does not wait for it. */
function endOf(start: number, handlerMs: number, periods: Period[], { batches }: Contents): number {
  const end = periods.reduce((latest, each) => Math.max(latest, each.end), start);
  const handlerEnd = start + handlerMs;
  return !batches.length || handlerEnd - end > TRAILING_MS ? Math.max(end, handlerEnd) : end;
}

/** A group as it stands, without what the recording has dropped up to `horizon`. */
export function assemble(group: Group, number: number, log: PageLog, horizon: Moment): Interaction {
  const { first, kind } = group;
  const { page } = log;
  const sent = first.kind === 'origin' ? first.origin : undefined;
  const origin = sent && { ...sent, renderer: log.rendererAt(sent.host, first.moment) };
  const contents = contentsOf(group, log, horizon);
  const periods = periodsOf(contents);
  const start = startOf(group, periods, log);
  const end = endOf(start, origin?.ms ?? 0, periods, contents);
  return { number, key: `${page.document} ${first.id}`, kind, page, origin, start, end, ...contents };
}

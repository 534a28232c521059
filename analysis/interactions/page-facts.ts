import { cached } from '../../common/cached.ts';
import type { Owner } from '../../protocol/trace.ts';
import type { Moment } from '../../recording/history.ts';
import type { Page, RecordedBatch, RecordedResponse, RecordedTrace, Renderer } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { byStart, type PlacedOrigin, type PlacedSpan } from './interaction.ts';

/** What a recording holds of one page, with each origin and span in its latest form. */
export interface PageFacts {
  page: Page;
  renderers: Renderer[];
  batches: RecordedBatch[];
  responses: RecordedResponse[];
  /** Both in the order in which they began. */
  origins: PlacedOrigin[];
  spans: PlacedSpan[];
}

/** A new circuit takes the place of the one before. WebAssembly's renderer is announced only with its first batch. */
function rendererAt(renderers: Renderer[], host: string | undefined, moment: Moment): Renderer | undefined {
  const ofHost = renderers.filter(({ info }) => info.host === host);
  return ofHost.findLast(({ born }) => born <= moment) ?? ofHost[0];
}

interface Held extends Pick<PageFacts, 'batches' | 'responses'> {
  first: Moment;
  traces: RecordedTrace[];
}

/** A call that was still open when the response ended lasts until then. */
export function spansOf({ spans, renderer, info }: RecordedResponse): PlacedSpan[] {
  return [...spans.values()].map((span) => ({
    ...span,
    host: renderer.info.host,
    end: span.ms === undefined ? Math.max(span.start, info.start + (info.ms ?? 0)) : span.start + span.ms,
    renderer,
    component: renderer.components.get(span.owner?.component ?? -1),
  }));
}

function factsOf(page: Page, { batches, traces, responses }: Held, renderers: Renderer[]): PageFacts {
  const origins = new Map<string, PlacedOrigin>();
  const spans = new Map<string, PlacedSpan>();
  const owners = new Map<string, Owner>();
  let latest = batches.at(-1)?.time ?? 0;
  for (const trace of traces) {
    for (const origin of trace.origins)
      origins.set(origin.id, { ...origin, renderer: rendererAt(renderers, origin.host, trace.moment) });
    for (const span of trace.spans) {
      const end = span.start + (span.ms ?? 0);
      latest = Math.max(latest, end);
      spans.set(span.id, { ...span, end, renderer: rendererAt(renderers, span.host, trace.moment) });
    }
    for (const { span, owner } of trace.links) owners.set(span, owner);
  }
  for (const span of spans.values()) {
    span.owner = owners.get(span.id) ?? span.owner;
    span.component = span.renderer?.components.get(span.owner?.component ?? -1);
    if (span.ms === undefined) span.end = latest;
  }
  return {
    page,
    renderers,
    batches,
    responses,
    origins: [...origins.values()].sort(byStart),
    spans: [...spans.values()].sort(byStart),
  };
}

/** In the order in which the pages were first heard of. */
export function factsByPage({ batches, traces, renderers, responses, journal }: Recording): PageFacts[] {
  const pages = new Map<Page, Held>();
  const entryOf = (page: Page, first: Moment): Held =>
    cached(pages, page, () => ({ first, batches: [], traces: [], responses: [] }));
  for (const response of responses.all)
    if (response.moment > journal.start) entryOf(response.renderer.page, response.moment).responses.push(response);
  for (const batch of batches) entryOf(batch.renderer.page, batch.moment).batches.push(batch);
  for (const trace of traces) entryOf(trace.page, trace.moment).traces.push(trace);
  const renderersOf = new Map<Page, Renderer[]>();
  for (const renderer of renderers) cached(renderersOf, renderer.page, () => []).push(renderer);
  return [...pages]
    .sort(([, a], [, b]) => a.first - b.first)
    .map(([page, held]) => factsOf(page, held, renderersOf.get(page) ?? []));
}

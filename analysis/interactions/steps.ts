import { memoised } from '../../common/cached.ts';
import type { SourceLocation } from '../../protocol/components.ts';
import { hostOf } from '../../recording/hosts.ts';
import { nameOf, supplies, type Component, type RecordedBatch, type RecordedResponse } from '../../recording/model.ts';
import { responseTitle } from '../text/response-text.ts';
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

export type StepKind = PlacedSpan['kind'] | 'render' | 'network' | 'dom' | 'response' | 'delay';

/** One bar of a waterfall. */
export interface Step extends Period {
  kind: StepKind;
  name: string;
  /** Whose code it is, or who made the call. */
  component?: Component;
  type?: string;
  source?: SourceLocation;
  isInferred?: boolean;
  span?: PlacedSpan;
  batch?: RecordedBatch;
}

function codeName({ name, role, ownHandler }: PlacedSpan, { origin, batches }: Interaction): string {
  if (ownHandler?.form === 'named') return ownHandler.name;
  if (role === 'task') return 'a long task';
  if (role === 'timer') return `timer of ${name}`;
  const isDispatch = origin?.kind === 'event' && name === 'DispatchEventAsync';
  if (isDispatch) return batches[0]?.trigger.handler ?? `the ${origin.name} handler`;
  if (role === 'call') return name || 'after a call of JavaScript';
  return name || (origin?.kind === 'interop' ? (origin.name ?? '') : 'Blazor');
}

function spanStep(span: PlacedSpan, interaction: Interaction): Step {
  const { kind, start, end, owner, isInferred } = span;
  const isDispatch = span.role === 'call' && span.name === 'DispatchEventAsync';
  const first = isDispatch ? interaction.batches[0] : undefined;
  const component = span.component ?? first?.renderer.components.get(first.trigger.component ?? -1);
  return {
    kind,
    name: kind === 'code' && !span.dropped ? codeName(span, interaction) : span.name,
    start,
    end,
    component,
    type: component?.info.type ? nameOf(component) : owner?.type,
    source: owner?.caller?.source ?? (span.role === 'construct' ? component?.info.source : undefined),
    isInferred,
    span,
  };
}

function batchSteps(batch: RecordedBatch, interaction: Interaction): Step[] {
  const { number, time, rendering, roundTripMs, dotnetMs, domMs, renderer } = batch;
  const shared = { name: `batch ${number}`, batch, isInferred: interaction.inferred.has(batch) };
  // Where the page has timed the call into .NET, that step includes the renders.
  const untracedMs = interaction.origin && !hostOf(renderer.info).isRemote ? 0 : (dotnetMs ?? 0);
  const start = rendering ? startOfBatch(batch) : Math.max(0, time - untracedMs);
  const steps: Step[] = [
    { ...shared, kind: 'render', start, end: rendering ? Math.min(time, start + rendering.ms) : time },
  ];
  if (roundTripMs !== undefined && !rendering) {
    const name = dotnetMs === undefined ? 'server and network' : 'network';
    steps.unshift({ kind: 'network', name, start: startOfBatch(batch), end: start, isInferred: shared.isInferred });
  }
  if (domMs !== undefined) steps.push({ ...shared, kind: 'dom', start: time, end: endOfBatch(batch) });
  return steps;
}

function responseSteps(response: RecordedResponse): Step[] {
  const { info, renderings } = response;
  return [
    { kind: 'response', name: responseTitle(response), start: info.start, end: endOfResponse(response) },
    ...renderings.map(({ start, ms }): Step => ({ kind: 'render', name: 'static rendering', start, end: start + ms })),
  ];
}

/** The server's clock is set by the page's to include the way back, so this is both ways. */
function networkStep({ origin, start }: Interaction, steps: Step[]): Step[] {
  const first = steps.find(({ span, batch }) => batch ?? (span?.kind !== 'interop' && hostOf(span).isRemote));
  const isSent = origin?.kind === 'event' || origin?.kind === 'interop' || origin?.kind === 'navigation';
  const renderer = first?.batch?.renderer ?? first?.span?.renderer;
  const isEnhanced = origin?.kind === 'navigation' && steps[0]?.kind === 'http';
  if (!first || !isSent || isEnhanced || !renderer || !hostOf(renderer.info).isRemote || !supplies(renderer, 'tracing'))
    return [];
  return [{ kind: 'network', name: 'network, and waiting for the circuit', start, end: Math.max(start, first.start) }];
}

/** One in the middle of a call, as in an interceptor or a retry policy, is a part of that call. */
function delaysOutsideCalls({ delays, spans }: Interaction): Interaction['delays'] {
  const calls = delays.length ? spans.filter(({ kind }) => kind === 'sql' || kind === 'http') : [];
  return delays.filter(({ start, end }) => !calls.some((call) => call.start < (start + end) / 2 && end <= call.end));
}

/** In the order in which they began. */
export const stepsOf = memoised((interaction: Interaction): Step[] => {
  const steps = [
    ...interaction.responses.flatMap(responseSteps),
    ...[...interaction.spans, ...interaction.details].map((span) => spanStep(span, interaction)),
    ...delaysOutsideCalls(interaction).map(({ name, start, end }): Step => ({
      kind: 'delay',
      name: `Task.Delay in ${name}`,
      start,
      end,
    })),
    ...interaction.batches.flatMap((batch) => batchSteps(batch, interaction)),
  ].sort(byStart);
  for (const step of steps) {
    const isInside = !!step.span && isDetail(step.span);
    step.start = Math.max(Math.min(step.start, isInside ? interaction.end : Infinity), interaction.start);
    step.end = Math.max(Math.min(step.end, isInside ? interaction.end : Infinity), step.start);
  }
  return [...networkStep(interaction, steps), ...steps];
});

/** What a waterfall shows: an interaction, or a stretch of an action. */
export interface Story extends Pick<Interaction, 'start' | 'end' | 'kind' | 'page' | 'batches' | 'responses'> {
  steps: Step[];
}

export const storyOf = memoised((interaction: Interaction): Story => {
  const { start, end, kind, page, batches, responses } = interaction;
  return { start, end, kind, page, batches, responses, steps: stepsOf(interaction) };
});

export const isSampled = ({ span }: Step): boolean => span?.role === 'sampled';

/** Code that has not returned. */
export const isStuck = ({ span }: Step): boolean => span?.kind === 'code' && span.ms === undefined;

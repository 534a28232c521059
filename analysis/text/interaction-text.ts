import { cached, memoised } from '../../common/cached.ts';
import type { Closure } from '../../protocol/trace.ts';
import { hostOf } from '../../recording/hosts.ts';
import { componentById, distinctNameOf, supplies, type RecordedBatch } from '../../recording/model.ts';
import { targetOf } from '../causes/chain.ts';
import { isFramework } from '../components/framework.ts';
import { callCounts, countOf, lengthOf, type Interaction } from '../interactions/interaction.ts';
import type { Step } from '../interactions/steps.ts';
import { sharesOf, type Share } from '../interactions/time-shares.ts';
import { shortAddress } from './addresses.ts';
import { bytesText } from './cost-text.ts';
import { nodeWithText } from './frame-text.ts';
import { triggerText } from './trigger-text.ts';
import { isSpanKind, SPAN_WORDING } from './span-kinds.ts';
import { duration, listed, plural } from './words.ts';

export const UNKNOWN_ORIGIN = 'unknown origin';

const SHARES_NAMED = 4;
const LEAST_SHARE = 0.07;

/** The element, where the handler is a lambda or a library's. */
function eventName({ origin, batches, spans }: Interaction): string {
  const first = batches.find(({ trigger }) => trigger.event);
  const event = origin?.name ?? first?.trigger.event ?? 'event';
  const handler = spans.find(({ role }) => role === 'handler')?.name ?? first?.trigger.handler;
  const author = first && componentById(first, first.trigger.component);
  const isOwn = !!author && author.info.debug !== false && !isFramework(author);
  const isNamed = !!handler && isOwn && (first.dispatch?.method?.form ?? 'named') === 'named';
  const target = first && !isNamed ? targetOf(first) : undefined;
  if (target) return `${event} on ${nodeWithText(target.element)}`;
  return handler ? `${event} → ${handler}` : event;
}

function backgroundName(interaction: Interaction): string {
  const { origin, batches, spans } = interaction;
  if (origin?.kind === 'timer') return `timer of ${origin.name}`;
  if (origin?.kind === 'resumed') return `after a wait in ${origin.name}`;
  if (origin?.name) return `${origin.name}, called from outside`;
  const [batch] = batches;
  const [span] = spans.filter(({ role }) => role !== 'task');
  const { request, panel, hotReload } = batch?.trigger ?? {};
  if (batch && (request?.caller ?? panel ?? hotReload)) return triggerText(batch.trigger);
  if (span?.kind === 'code' && span.name) return span.name;
  if (span?.owner?.caller) return span.owner.caller.method;
  if (span?.kind === 'http') return `request for ${shortAddress(span.name, interaction)}`;
  // With the .NET part it is certain that nothing of this page's led to it.
  const asker = batch && request && origin ? batch.renders[0]?.component : undefined;
  return asker ? `${distinctNameOf(asker)} was told to render from outside` : UNKNOWN_ORIGIN;
}

export const interactionName = memoised((interaction: Interaction): string => {
  const { kind, origin, page, responses } = interaction;
  const first = responses[0]?.info;
  const led = first?.redirect && responses.at(-1)?.info.address;
  if (first && (first.method === 'POST' || led) && (kind === 'load' || kind === 'navigation')) {
    const verb = first.method === 'POST' ? 'post to' : { load: 'load', navigation: 'navigate to' }[kind];
    return `${verb} ${shortAddress(first.address, interaction)}${led ? `, then ${shortAddress(led, interaction)}` : ''}`;
  }
  switch (kind) {
    case 'load':
      return `load ${shortAddress(page.firstUrl, interaction)}`;
    case 'navigation':
      return origin?.address ? `navigate to ${shortAddress(origin.address, interaction)}` : 'navigate';
    case 'event':
      return eventName(interaction);
    case 'interop':
      return `JavaScript calls ${origin?.name}`;
    case 'background':
      return backgroundName(interaction);
  }
});

/** What began a batch or, where the batch itself does not know, the interaction that it belongs to. */
export function originText(batch: RecordedBatch, interaction: Interaction | undefined): string {
  const { event, request, panel, hotReload } = batch.trigger;
  const isFirst = interaction?.batches[0] === batch;
  if (!interaction || (event ?? panel ?? hotReload) || (request?.caller && !isFirst)) return triggerText(batch.trigger);
  const name = interactionName(interaction);
  const text = isFirst || name === UNKNOWN_ORIGIN ? name : `after ${name}`;
  return interaction.inferred.has(batch) && name !== UNKNOWN_ORIGIN ? `${text}?` : text;
}

export function countsText({ batches, spans, responses }: Interaction): string {
  const { interop, requests, queries } = callCounts(spans);
  const counts = [
    queries && plural(queries, 'query', 'queries'),
    requests && plural(requests, 'request'),
    interop && plural(interop, 'interop call'),
    responses.length && plural(responses.length, 'response'),
    (batches.length || !responses.length) && plural(batches.length, 'batch', 'batches'),
  ];
  return counts.filter(Boolean).join(', ');
}

/** The piece of code that has most of the time, if one has. */
function codeText(steps: Step[]): string {
  const sums = new Map<string, { ms: number; step: Step }>();
  for (const step of steps) cached(sums, step.name, () => ({ ms: 0, step })).ms += lengthOf(step);
  const [most, ...others] = [...sums.values()].sort((a, b) => b.ms - a.ms);
  const role = most?.step.span?.role;
  if (role === 'call' || role === 'task') return '.NET code and rendering';
  const rest = others.reduce((sum, { ms }) => sum + ms, 0);
  if (!most || rest > most.ms) return 'running code';
  return rest > most.ms / 4 ? `running code, most of it in ${most.step.name}` : `running ${most.step.name}`;
}

function shareText({ kind, steps }: Share, { batches }: Interaction): string {
  const count = countOf(steps.flatMap(({ span }) => (span && !span.isToDotnet ? span : [])));
  if (isSpanKind(kind) && kind !== 'code') return plural(count, ...SPAN_WORDING[kind].nouns);
  const isOfWire = batches.some(({ renderer }) => hostOf(renderer.info).isRemote && !supplies(renderer, 'timing'));
  const texts = {
    code: () => codeText(steps),
    render: () => 'rendering',
    response: () => 'the rest of the server’s response',
    dom: () => 'changing the DOM',
    network: () => (isOfWire ? 'the server and the network' : 'the network and the circuit’s queue'),
    starting: () => 'loading the page and starting Blazor',
    own: () => 'RenderScope itself',
    waiting: () => (isOfWire ? 'the server, or waiting' : 'waiting for something else'),
  };
  return texts[kind]();
}

/** One sentence on where the time went. */
export function timeSentence(interaction: Interaction): string {
  const whole = lengthOf(interaction);
  const shares = sharesOf(interaction)
    .filter(({ ms }) => ms >= whole * LEAST_SHARE)
    .slice(0, SHARES_NAMED);
  const parts = shares.map(
    (share, index) => `${duration(share.ms)} ${index ? '' : 'went '}to ${shareText(share, interaction)}`,
  );
  return parts.length ? `Of ${duration(whole)}, ${listed(parts)}.` : 'Nothing of it could be timed.';
}

export function closureText({ reason, lastCall, exceeded }: Closure): string {
  const said = `The server ended the connection: “${reason}”`;
  if (!lastCall) return said;
  const last = `The page’s last message was ${lastCall.name}, of ${bytesText(lastCall.bytes)}`;
  if (!exceeded) return `${said} ${last}.`;
  const limit = exceeded.isAssumed ? 'SignalR’s default limit' : 'the hub’s limit';
  return `${said} ${last}, and ${limit} is ${bytesText(exceeded.bytes)}.`;
}

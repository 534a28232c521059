import { memoised } from '../../common/cached.ts';
import type { Closure } from '../../protocol/trace.ts';
import { componentById, distinctNameOf, type RecordedBatch } from '../../recording/model.ts';
import { targetOf } from '../causes/chain.ts';
import { isFramework } from '../components/framework.ts';
import { callCounts, type Interaction } from '../interactions/interaction.ts';
import type { Story } from '../interactions/steps.ts';
import { shortAddress } from './addresses.ts';
import { bytesText } from './cost-text.ts';
import { nodeWithText } from './frame-text.ts';
import { triggerText } from './trigger-text.ts';
import { plural } from './words.ts';

export const UNKNOWN_ORIGIN = 'unknown origin';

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
  const { origin, batches, spans, details } = interaction;
  if (batches[0]?.trigger.hotReload) return 'hot reload';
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
  if (!batch && !span && details[0]?.kind === 'log') return 'a line in the log';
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

/** The user's handler, where the event went to a library's. */
export function handlerBehind(batch: RecordedBatch, interaction: Interaction | undefined): string | undefined {
  if (!batch.trigger.event || componentById(batch, batch.trigger.component)?.info.debug) return undefined;
  return interaction?.spans.find(({ ownHandler }) => ownHandler)?.ownHandler?.name;
}

/** What began a batch or, where the batch itself does not know, the interaction that it belongs to. */
export function originText(batch: RecordedBatch, interaction: Interaction | undefined): string {
  const { event, request, panel, hotReload } = batch.trigger;
  const handler = handlerBehind(batch, interaction);
  if (handler) return triggerText({ ...batch.trigger, handler });
  const isFirst = interaction?.batches[0] === batch;
  if (!interaction || (event ?? panel ?? hotReload) || (request?.caller && !isFirst)) return triggerText(batch.trigger);
  const name = interactionName(interaction);
  const text = isFirst || name === UNKNOWN_ORIGIN ? name : `after ${name}`;
  return interaction.inferred.has(batch) && name !== UNKNOWN_ORIGIN ? `${text}?` : text;
}

export function countsText({ batches, steps, responses }: Story): string {
  const { interop, requests, queries } = callCounts(steps.flatMap(({ span }) => span ?? []));
  const counts = [
    queries && plural(queries, 'query', 'queries'),
    requests && plural(requests, 'request'),
    interop && plural(interop, 'interop call'),
    responses.length && plural(responses.length, 'response'),
    (batches.length || !responses.length) && plural(batches.length, 'batch', 'batches'),
  ];
  return counts.filter(Boolean).join(', ');
}

export function closureText({ reason, lastCall, exceeded }: Closure): string {
  const said = `The server ended the connection: “${reason}”`;
  if (!lastCall) return said;
  const last = `The page’s last message was ${lastCall.name}, of ${bytesText(lastCall.bytes)}`;
  if (!exceeded) return `${said} ${last}.`;
  const limit = exceeded.isAssumed ? 'SignalR’s default limit' : 'the hub’s limit';
  return `${said} ${last}, and ${limit} is ${bytesText(exceeded.bytes)}.`;
}

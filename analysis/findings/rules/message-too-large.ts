import { newComponent } from '../../../recording/apply.ts';
import { nameOf, type Component, type Renderer } from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { interactionsOf } from '../../interactions/interactions.ts';
import { bytesText } from '../../text/cost-text.ts';
import { nodeText } from '../../text/frame-text.ts';
import { handlerPlace } from '../evidence/event-tag.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

const FIX = sentences(
  'Read large data from JavaScript as a stream, with IJSStreamReference, which has no such limit.',
  'Or raise MaximumReceiveMessageSize with AddHubOptions, which lets every visitor send that much.',
);

function sightingIn(renderer: Renderer, recording: Recording): Sighting[] {
  const { lastCall, exceeded, moment = 0, after = 0, reason } = renderer.closure ?? {};
  if (!lastCall || !exceeded || moment <= recording.journal.start) return [];
  const place = lastCall.handler === undefined ? undefined : handlerPlace(renderer, lastCall.handler, moment);
  const component = place?.component ?? askerOf(lastCall.span, recording);
  const limit = exceeded.isAssumed ? 'SignalR’s default limit' : 'the hub’s limit';
  return [
    {
      subject: `${component?.info.type ? nameOf(component) : 'app'} ${lastCall.name}`,
      severity: 'error',
      component: component ?? newComponent(renderer, { id: 0, parent: null }, moment),
      isUnplaced: !component,
      source: place?.source,
      batch: recording.batch(after),
      message: sentences(
        `The page sent ${lastCall.name}${place ? ` of ${nodeText(place.target.element)}` : ''}`,
        `as one message of ${bytesText(lastCall.bytes)},`,
        `and ${limit} is ${bytesText(exceeded.bytes)}. The server dropped it, and closed the connection: “${reason}”`,
      ),
      fix: FIX,
      fixFromOutside: () => FIX,
    },
  ];
}

/** The component whose call of JavaScript the message answered. */
function askerOf(spanId: string | undefined, recording: Recording): Component | undefined {
  const spans = spanId === undefined ? [] : interactionsOf(recording).all.flatMap((interaction) => interaction.spans);
  return spans.find(({ id }) => id === spanId)?.component;
}

export const messageTooLarge: Rule = {
  id: 'message-too-large',
  title: 'A message is too large for the server',
  needs: [],
  watch: () => ({ conclude: (recording) => recording.renderers.flatMap((each) => sightingIn(each, recording)) }),
};

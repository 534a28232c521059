import { cached } from '../../../common/cached.ts';
import { newComponent } from '../../../recording/apply.ts';
import { nameOf, type Renderer } from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import type { Interactions } from '../../interactions/interactions.ts';
import { bytesText } from '../../text/cost-text.ts';
import { nodeText } from '../../text/frame-text.ts';
import { handlerPlace } from '../evidence/event-tag.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

const FIX = sentences(
  'Read large data from JavaScript as a stream, with IJSStreamReference, which has no such limit.',
  'Or raise MaximumReceiveMessageSize with AddHubOptions, which lets every visitor send that much.',
);

function sightingIn(renderer: Renderer, recording: Recording, interactions: Interactions): Sighting[] {
  const { lastCall, exceeded, moment = 0, after = 0, reason } = renderer.closure ?? {};
  if (!lastCall || !exceeded) return [];
  const place = lastCall.handler === undefined ? undefined : handlerPlace(renderer, lastCall.handler, moment);
  // A message that is no event's answers a component's call of JavaScript.
  const component = place?.component ?? interactions.span(renderer.page, lastCall.span)?.component;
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

/**
 * Proves: the server closed the connection after a message above the hub's limit.
 * Assumes: without the .NET part, that the limit is SignalR's default.
 */
export const messageTooLarge: Rule = {
  id: 'message-too-large',
  title: 'A message is too large for the server',
  needs: [],
  watch({ recording, interactions }) {
    const known = new WeakMap<object, Sighting[]>();
    return {
      renderer: (renderer) =>
        renderer.closure ? cached(known, renderer.closure, () => sightingIn(renderer, recording, interactions)) : [],
    };
  },
};

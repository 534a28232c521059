import { cached } from '../../../common/cached.ts';
import type { Subscription } from '../../../protocol/trace.ts';
import { fullNameOf, nameOf, type Component, type Renderer } from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { codeOf } from '../../components/code-matching.ts';
import { plural } from '../../text/words.ts';
import { groupedBy } from '../evidence/calls.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';
import { pascal } from '../wording.ts';

type Leak = Omit<Subscription, 'component'> & { component: Component };

/** An event with accessors of its own keeps its handlers in a field, which is named like it. */
const eventName = ({ service, event }: Leak): string => `${service}.${pascal(event.replace(/^_/, ''))}`;

function sightingOf(leaks: [Leak, ...Leak[]], recording: Recording): Sighting {
  const [leak] = leaks;
  const { component, method } = leak;
  const count = new Set(leaks.map((each) => each.component)).size;
  const start = codeOf(component)?.methods.find(({ initialises }) => initialises);
  const line = start?.initialises?.line;
  return {
    subject: `${nameOf(component)} ${eventName(leak)}`,
    severity: 'warning',
    component,
    source: start?.file && line ? { file: start.file, line, near: true } : undefined,
    batch: recording.batch(leaks.at(-1)?.component.disposedIn ?? 0),
    message: sentences(
      `${plural(count, `disposed ${nameOf(component)} component`)} still ${count > 1 ? 'subscribe' : 'subscribes'} to ${eventName(leak)}.`,
      'Each stays in memory as long as the service does, and its handler runs at every event.',
    ),
    fix: sentences(
      method?.form === 'lambda' && 'Make the lambda a method, since a second lambda would not remove the first.',
      `Let ${nameOf(component)} implement IDisposable,`,
      `and take ${method?.form === 'named' ? method.member : 'the handler'} off the event with -= in Dispose.`,
    ),
    times: count,
  };
}

function leaksIn({ leaks = [], components }: Renderer): Leak[] {
  return leaks.flatMap((leak) => {
    const component = components.get(leak.component);
    return component?.disposedIn === undefined ? [] : { ...leak, component };
  });
}

export const leakedSubscription: Rule = {
  id: 'leaked-subscription',
  title: 'A disposed component is still subscribed',
  needs: ['inspect'],
  watch({ recording }) {
    /** By the list that the renderer last sent. */
    const known = new WeakMap<object, Sighting[]>();
    const sightingsIn = (renderer: Renderer): Sighting[] =>
      groupedBy(leaksIn(renderer), (leak) => `${fullNameOf(leak.component)} ${eventName(leak)}`).map((leaks) =>
        sightingOf(leaks, recording),
      );
    return {
      renderer: (renderer) => (renderer.leaks ? cached(known, renderer.leaks, () => sightingsIn(renderer)) : []),
    };
  },
};

import { cached } from '../../../common/cached.ts';
import type { Failure } from '../../../protocol/batch.ts';
import { newComponent } from '../../../recording/apply.ts';
import {
  componentById,
  nameOf,
  supplies,
  type Component,
  type Crash,
  type Renderer,
} from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { callerText } from '../../text/trigger-text.ts';
import { duplicateKeyIn } from '../evidence/batch-errors.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

const MOST_FIELDS_NAMED = 3;
/** A trimmed app has the keys of the runtime's messages, and not their text. */
const RESOURCE_KEY = /^(Arg|Argument\w*|InvalidOperation|NotSupported|Format|InvalidCast)_\w+$/;

function componentOf({ failure, moment }: Crash, renderer: Renderer): Component | undefined {
  if (failure.newComponent) return newComponent(renderer, failure.newComponent.info, moment);
  const ofType = (each: Component): boolean => nameOf(each) === failure.componentType;
  return componentById({ renderer }, failure.component) ?? [...renderer.components.values()].findLast(ofType);
}

/** The null fields of a component that loads with `await`, and that met a null in its first render. */
function unloadedFields({ type, thrownAt, newComponent: fresh }: Failure): string | undefined {
  const isEarlyRender =
    type === 'NullReferenceException' && thrownAt?.member === 'BuildRenderTree' && fresh?.loadsAsync;
  return (isEarlyRender && fresh.nullFields.slice(0, MOST_FIELDS_NAMED).join(', ')) || undefined;
}

function adviceFor({ type, thrownAt }: Failure, unloaded: string | undefined): string {
  if (unloaded) return `Give ${unloaded} a value where it is declared, or show that part only when it is not null.`;
  if (!type) return 'The server keeps the details. Read its log, or start the app with the .NET part.';
  return sentences(
    thrownAt
      ? `Remove the cause in ${thrownAt.method}, or catch the exception there.`
      : 'Remove the cause that the message names.',
    'An <ErrorBoundary> around that part of the page keeps the rest alive.',
  );
}

function sightingOf(crash: Crash, renderer: Renderer, recording: Recording): Sighting {
  const { failure, moment, after } = crash;
  const { type, message, thrownAt } = failure;
  const component = componentOf(crash, renderer);
  const unloaded = unloadedFields(failure);
  const who = component ? nameOf(component) : 'The app';
  return {
    subject: `${component ? who : 'app'} ${type ?? 'exception'}`,
    severity: 'error',
    component: component ?? newComponent(renderer, { id: 0, parent: null }, moment),
    isUnplaced: !component,
    source: thrownAt?.source,
    batch: recording.batch(after),
    message: sentences(
      `${who} threw ${type ?? 'an exception'}${thrownAt ? ` in ${callerText(thrownAt)}` : ''}, and nothing caught it.`,
      !RESOURCE_KEY.test(message) && `“${message}”`,
      unloaded &&
        `This was its first render, which does not wait for OnInitializedAsync, and ${unloaded} was still null.`,
      renderer.info.host === 'Server' ? 'That ends the circuit.' : 'Blazor shows its error bar.',
    ),
    fix: adviceFor(failure, unloaded),
  };
}

export const unhandledException: Rule = {
  id: 'unhandled-exception',
  title: 'The app crashed',
  needs: [],
  watch() {
    const sightings = new WeakMap<Crash, Sighting>();
    /** Other rules name a batch that the browser refused, and all later errors follow from it. */
    const refused = new WeakSet<Renderer>();

    function ownCrashes(renderer: Renderer): Crash[] {
      const { crashes } = renderer;
      const named = supplies(renderer, 'frames') ? crashes.findIndex(({ failure }) => duplicateKeyIn(failure)) : -1;
      return crashes.slice(0, named < 0 ? undefined : named);
    }

    return {
      batch({ batch }) {
        const crashedEarlier = batch.renderer.crashes.some(({ after }) => after < batch.number - 1);
        if (batch.error !== undefined && !crashedEarlier) refused.add(batch.renderer);
      },
      conclude: (recording) =>
        recording.renderers
          .filter((renderer) => !refused.has(renderer))
          .flatMap((renderer) =>
            ownCrashes(renderer).map((crash) => cached(sightings, crash, () => sightingOf(crash, renderer, recording))),
          ),
    };
  },
};

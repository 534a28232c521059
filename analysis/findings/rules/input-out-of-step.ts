import { handlerMethodOf } from '../../../recording/methods.ts';
import { fullNameOf, nameOf, type Component } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { nodeText, quoted } from '../../text/frame-text.ts';
import { answersEvent, visiblyChanged } from '../evidence/costs.ts';
import { entryIn, type Entry } from '../evidence/entered-values.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

function differenceText({ entered, attribute }: Entry): string {
  if (typeof entered === 'boolean') return 'is not ticked on the page, and its frames say that it is';
  return `shows ${quoted(entered)}, and its frames say ${quoted(attribute?.text ?? '')}`;
}

/**
 * Proves: after its handler, a field shows something else than its frames say.
 * Assumes: the handler meant to refuse the entry. It is a hint until the handler has been seen to correct the field.
 */
export const inputOutOfStep: Rule = {
  id: 'input-out-of-step',
  title: 'An input shows another value than Blazor has',
  needs: ['values', 'frames'],
  watch({ report }) {
    /** The handlers that have been seen to decide what their field shows. */
    const deciding = new Set<string>();
    /** The latest case of any other handler, which may yet set the value after an `await`. */
    let doubtful: { holder: Component; sighting: Sighting } | undefined;
    return {
      batch({ batch }) {
        if (doubtful && answersEvent(batch)) report(doubtful.sighting);
        if (doubtful && (answersEvent(batch) || visiblyChanged(batch).has(doubtful.holder))) doubtful = undefined;

        const entry = entryIn(batch);
        // Blazor itself corrects a field that has `@bind`.
        if (!entry || handlerMethodOf(batch)?.form === 'bind') return;
        const { render, element, frame, index } = entry;
        const tag = authorOf(render.component, render.after, frame);
        const author = nameOf(tag.component);
        const key = `${fullNameOf(tag.component)} ${render.after.frames?.[frame]?.sequence}`;
        if (entry.wasSet) deciding.add(key);
        if (!entry.isOutOfStep || !entry.attribute || entry.outcome === 'kept') return;

        const { event } = batch.trigger;
        const sighting: Sighting = {
          subject: `${author} ${element.name}`,
          severity: deciding.has(key) ? 'warning' : 'hint',
          component: tag.component,
          tag,
          batch,
          render: index,
          message: sentences(
            `${nodeText(element)} in ${author} ${differenceText(entry)}.`,
            `The ${event} handler left the value as it was, so the diff saw no change and did not correct the page.`,
          ),
          fix: sentences(
            `Use @bind:get and @bind:set in place of ${entry.attribute.name} and @on${event}, and let the handler take the new value.`,
            'Blazor then knows what the field shows.',
          ),
        };
        if (deciding.has(key)) report(sighting);
        else if (event === 'change') doubtful = { holder: render.component, sighting };
      },
      standing: () => (doubtful ? [doubtful.sighting] : []),
    };
  },
};

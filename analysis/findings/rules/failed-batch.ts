import type { Edit, Frame } from '../../../protocol/frames.ts';
import { nameOf } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { errorFactsOf, errorOf, firstFailures, namedIn } from '../evidence/batch-errors.ts';
import { type Rule } from '../rule.ts';

/**
 * Proves: the browser threw while it applied a batch.
 * Assumes: the component whose edit has the refused name, or the only one with edits, is at fault.
 */
export const failedBatch: Rule = {
  id: 'failed-batch',
  title: 'The browser refused a batch',
  needs: [],
  watch({ report }) {
    const isFirstFailure = firstFailures();
    return {
      batch({ batch, explained }) {
        if (!isFirstFailure(batch) || explained.size) return;
        const error = errorOf(batch);
        const { refusedName } = errorFactsOf(batch);
        const refusedIn = (edits: readonly Edit[]): Frame | undefined =>
          namedIn(edits).find(({ name }) => name === refusedName);
        const edited = batch.renders.flatMap((render, index) =>
          render.edits.length ? { ...render, index, refused: refusedIn(render.edits) } : [],
        );
        const culprit = edited.find(({ refused }) => refused) ?? (edited.length === 1 ? edited[0] : undefined);
        const { component: holder, index, refused, after } = culprit ?? edited[0] ?? {};
        if (!holder || !after) return;
        const name = refused && refusedName;
        const at =
          after.frames?.findIndex((frame) => name !== undefined && 'name' in frame && frame.name === name) ?? -1;
        const tag = at < 0 ? undefined : authorOf(holder, after, at);
        const component = tag?.component ?? holder;
        const where = culprit
          ? `an edit of ${nameOf(component)}`
          : `an edit of one of ${edited.length} components, of which ${nameOf(component)} is the first`;
        report({
          subject: nameOf(component),
          severity: 'error',
          component,
          tag,
          isUnplaced: !culprit,
          batch,
          render: index,
          message: `Batch ${batch.number} failed on ${where}: ${error}. Any later errors follow from this one.`,
          fix: name
            ? `“${name}” is not a valid name for an ${refused?.type.toLowerCase()}. Correct it where it is made.`
            : 'Read the edits of that batch. If a script changes this part of the page, give it an element that Blazor renders empty.',
        });
      },
    };
  },
};

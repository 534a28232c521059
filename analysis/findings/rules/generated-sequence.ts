import { nameOf } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { frameText } from '../../text/frame-text.ts';
import { plural } from '../../text/words.ts';
import { allEdits } from '../../what-if/estimate.ts';
import { sentences, type Rule } from '../rule.ts';

/**
 * Proves: a frame kept its content and changed its computed number, and for a warning that this cost edits.
 * Assumes: the estimate pairs frames as stable numbers would.
 */
export const generatedSequence: Rule = {
  id: 'generated-sequence',
  title: 'Sequence numbers come from a counter',
  needs: ['frames'],
  explains: ['sequence-order', 'missing-key', 'unstable-key', 'subtree-recreated', 'wasted-render'],
  watch: ({ report }) => ({
    batch(facts) {
      const { batch } = facts;
      for (const { render, index } of facts.updates) {
        const found = render.edits.length ? facts.estimates(index).find(({ kind }) => kind === 'numbers') : undefined;
        const shift = found?.kind === 'numbers' ? found.shifts[0] : undefined;
        const old = render.before?.frames?.[shift?.old ?? -1];
        const next = render.after.frames?.[shift?.new ?? -1];
        if (!found || !shift || !old || !next) continue;
        const tag = authorOf(render.component, render.after, shift.new);
        const author = tag.component;
        const real = allEdits(found.real);
        const needed = allEdits(found.estimate);
        if (real > needed) facts.explain(render.component);
        report({
          subject: nameOf(author),
          component: author,
          tag,
          others: [render.component],
          batch,
          render: index,
          severity: real > needed ? 'warning' : 'hint',
          cost: {
            edits: Math.max(0, real - needed),
            disposed: Math.max(0, found.real.disposed - found.estimate.disposed),
          },
          message: sentences(
            `In ${nameOf(author)}, ${frameText(next, 30)} stayed the same while its sequence number went from`,
            `${old.sequence} to ${next.sequence}, so the diff paired the wrong frames.`,
            `That took ${plural(real, 'edit')}, where stable numbers would need an estimated ${needed}.`,
          ),
          fix: 'Write each sequence number as a literal, counting up in the order of the source, in place of seq++. Gaps do no harm.',
        });
      }
    },
  }),
};

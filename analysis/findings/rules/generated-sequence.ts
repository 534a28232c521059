import type { Frame } from '../../../protocol/frames.ts';
import { nameOf } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { frameText, quoted } from '../../text/frame-text.ts';
import { plural } from '../../text/words.ts';
import { allEdits } from '../../what-if/estimate.ts';
import { fix, sentences, type Rule } from '../rule.ts';
import { frameTag } from '../wording.ts';

/** The builder's call for a frame, with a literal number. */
function callFor(frame: Frame, sequence: number): string {
  const calls: Partial<Record<Frame['type'], string>> = {
    Element: `OpenElement(${sequence}, "${frameTag(frame)}")`,
    Component: `OpenComponent<${frameTag(frame)}>(${sequence})`,
    Text: `AddContent(${sequence}, ${quoted('text' in frame ? (frame.text ?? '') : '', 30)})`,
    Markup: `AddMarkupContent(${sequence}, …)`,
    Attribute: `AddAttribute(${sequence}, "${'name' in frame ? frame.name : ''}", …)`,
  };
  return `builder.${calls[frame.type] ?? `AddContent(${sequence}, fragment)`};`;
}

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
        const author = authorOf(render.component, render.after, shift.new);
        const real = allEdits(found.real);
        const needed = allEdits(found.estimate);
        facts.explain(render.component);
        report({
          subject: nameOf(author),
          component: author,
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
          fix: fix(
            'Write each number as a literal, in source order, in place of seq++. Gaps do no harm.',
            callFor(next, Math.max(old.sequence ?? 0, next.sequence ?? 0)),
          ),
        });
      }
    },
  }),
};

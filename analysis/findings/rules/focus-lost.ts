import { nameOf, type RecordedBatch } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { pairingOf } from '../../diff/pairing.ts';
import { keyOf } from '../../frames/siblings.ts';
import { nodeText } from '../../text/frame-text.ts';
import { rebuiltFields, type RebuiltField } from '../evidence/destroyed-fields.ts';
import { keyFactsOf } from '../evidence/key-facts.ts';
import { frameworkReason, ONE_PLACE, type RebuildReason } from '../evidence/rebuild-reasons.ts';
import { keyReplacements } from '../evidence/replaced-frames.ts';
import { sentences, type Rule } from '../rule.ts';
import { frameTag } from '../wording.ts';

function reasonFor({ render, index, removed }: RebuiltField, batch: RecordedBatch): RebuildReason | undefined {
  const known = frameworkReason(batch, index);
  const frame = render.before?.frames?.[removed];
  if (known || !render.before || !frame) return known;
  const tag = authorOf(render.component, render.before, removed);
  if (!keyOf(frame) && tag.written && tag.written.call.sequence === undefined)
    return {
      tag,
      text: `the sequence number of <${frameTag(frame)}> is computed, and is another one now`,
      fix: 'Write each sequence number as a literal, counting up in the order of the source.',
    };
  if (!keyOf(frame))
    return {
      tag,
      text: `the new <${frameTag(frame)}> comes from another place in the markup`,
      fix: ONE_PLACE,
      isOnPurpose: true,
    };

  const pairing = pairingOf(render);
  const replacement = keyReplacements(pairing).find(({ old }) => old === removed)?.new ?? -1;
  const key = keyOf(pairing.after[replacement]);
  if (!key) return undefined;
  return {
    tag,
    text: `the @key of <${frameTag(frame)}> ${key === keyOf(frame) ? 'is a new object' : `changed from ${keyOf(frame)} to ${key}`}`,
    fix: `Key the <${frameTag(frame)}> by something that typing does not change, such as an id, or leave the @key out.`,
    isOnPurpose: key !== keyOf(frame) || keyFactsOf(batch, index, replacement).isKept,
  };
}

/**
 * Proves: the field that had the focus was removed and inserted again.
 * Assumes: that was not meant, unless a click, a submit or a key began it.
 */
export const focusLost: Rule = {
  id: 'focus-lost',
  title: 'A field lost the focus',
  needs: ['frames'],
  explains: ['generated-sequence', 'subtree-recreated', 'unstable-key', 'key-too-deep'],
  watch: ({ report }) => ({
    batch({ batch }) {
      const { event } = batch.trigger;
      // A click, a key such as Enter, or a submit may well be meant to start afresh.
      if (event !== undefined && event !== 'input' && event !== 'change') return;
      const field = rebuiltFields(batch).find(({ hasFocus }) => hasFocus);
      const reason = field && reasonFor(field, batch);
      if (!field || !reason || (reason.isOnPurpose && event !== 'input')) return;
      const { component } = reason.tag;
      const holder = field.render.component;
      report({
        subject: nameOf(component),
        severity: 'warning',
        component,
        tag: reason.tag,
        others: [holder],
        covers: [holder],
        batch,
        render: field.index,
        cost: { created: batch.created.length, disposed: batch.disposed.length },
        message: sentences(
          `${nodeText(field.node)} in ${nameOf(component)} was destroyed and built again`,
          event === 'input' ? 'while the user typed in it,' : 'while it had the focus,',
          `because ${reason.text}. The next key goes nowhere.`,
        ),
        fix: reason.fix,
      });
    },
  }),
};

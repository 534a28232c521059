import type { AttributeFrame } from '../../../protocol/frames.ts';
import { methodOf } from '../../../recording/methods.ts';
import { fullNameOf, nameOf, type RecordedBatch } from '../../../recording/model.ts';
import { authorOf, type Authorship } from '../../components/authors.ts';
import { byteShares } from '../../profile/bytes.ts';
import { plural } from '../../text/words.ts';
import { severityByCost, workMsOf } from '../evidence/felt-costs.ts';
import { ownersOf } from '../evidence/replaced-frames.ts';
import { sentences, type Rule } from '../rule.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { frameTag } from '../wording.ts';

interface Churn {
  written: Authorship;
  attribute: AttributeFrame;
  tag: string;
  render: number;
  count: number;
  /** Those that are alone in a component of their own. Its needless render is the problem there. */
  lone: number;
  bytes: number;
}

const changesIn = ({ renders }: RecordedBatch): number =>
  renders.reduce((sum, { edits }) => sum + 1 + edits.filter(({ type }) => !type.startsWith('Step')).length, 0);

/**
 * Proves: a batch replaced many handlers whose methods and captured values were as before.
 * Assumes: their share of the batch's time is their share of its changes.
 */
export const handlerChurn: Rule = {
  id: 'handler-churn',
  title: 'Handlers are replaced for nothing',
  needs: ['values', 'frames'],
  isTimed: true,
  watch: ({ report }) => ({
    batch({ batch, updates }) {
      const alike = new Set(batch.alikeHandlers);
      if (alike.size < THRESHOLDS.handlerChurn.handlers) return;
      const churns = new Map<string, Churn>();
      for (const {
        render: { component, after, edits },
        index,
      } of updates) {
        const frames = edits.length ? (after.frames ?? []) : [];
        const changes = edits.filter(({ type }) => !type.startsWith('Step')).length;
        frames.forEach((attribute, at) => {
          if (attribute.type !== 'Attribute' || !alike.has(attribute.handler ?? 0)) return;
          const written = authorOf(component, after, at);
          const author = written.component;
          const tag = frameTag(frames[ownersOf(frames)[at] ?? -1]);
          const key = `${fullNameOf(author)} ${tag} ${attribute.name}`;
          const known = churns.get(key) ?? { written, attribute, tag, render: index, count: 0, lone: 0, bytes: 0 };
          churns.set(key, {
            ...known,
            count: known.count + 1,
            lone: known.lone + Number(author === component && changes < 5),
            bytes: known.bytes + (byteShares(batch)[index] ?? 0) / changes,
          });
        });
      }
      for (const { written, attribute, tag, render, count, lone, bytes } of churns.values()) {
        if (count - lone < THRESHOLDS.handlerChurn.handlers) continue;
        const author = written.component;
        // A batch can be slow for other reasons, so its time is not put down to a few.
        const isFew = count < THRESHOLDS.handlerChurn.shown;
        const isBind = methodOf(attribute.value)?.form === 'bind';
        report({
          subject: `${nameOf(author)} ${tag} ${attribute.name}`,
          component: author,
          tag: written,
          batch,
          render,
          cost: { edits: count, bytes },
          isMinor: isFew,
          severity: isFew
            ? 'hint'
            : severityByCost({ bytes, ms: (workMsOf(batch) * count) / Math.max(count, changesIn(batch)) }),
          message: sentences(
            `One batch replaced ${plural(count, `${attribute.name} handler`)} on <${tag}> in ${nameOf(author)},`,
            'though each does what it did before.',
            `${isBind ? 'A @bind in a loop' : 'A lambda that captures a loop’s item'} is a new delegate every`,
            'time.',
          ),
          fix: sentences(
            `Move the <${tag}> and its handler into a component of its own, and pass it the item’s id or other simple values.`,
            'Blazor then skips each row whose values are the same.',
          ),
        });
      }
    },
  }),
};

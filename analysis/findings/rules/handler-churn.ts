import type { AttributeFrame } from '../../../protocol/frames.ts';
import { methodOf } from '../../../recording/methods.ts';
import { fullNameOf, nameOf } from '../../../recording/model.ts';
import { authorOf, type Authorship } from '../../components/authors.ts';
import { byteShares } from '../../profile/bytes.ts';
import { plural } from '../../text/words.ts';
import { ownersOf } from '../evidence/replaced-frames.ts';
import { sentences, type Rule } from '../rule.ts';
import { frameTag } from '../wording.ts';

const HANDLERS = { hint: 30, warning: 100 };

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

export const handlerChurn: Rule = {
  id: 'handler-churn',
  title: 'Handlers are replaced for nothing',
  needs: ['values', 'frames'],
  watch: ({ report }) => ({
    batch({ batch, updates, explained }) {
      const alike = new Set(batch.alikeHandlers);
      if (alike.size < HANDLERS.hint) return;
      const churns = new Map<string, Churn>();
      for (const {
        render: { component, after, edits },
        index,
      } of updates) {
        const frames = edits.length && !explained.has(component) ? (after.frames ?? []) : [];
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
        if (count - lone < HANDLERS.hint) continue;
        const author = written.component;
        const isBind = methodOf(attribute.value)?.form === 'bind';
        report({
          subject: `${nameOf(author)} ${tag} ${attribute.name}`,
          component: author,
          tag: written,
          batch,
          render,
          cost: { edits: count, bytes },
          severity: count >= HANDLERS.warning ? 'warning' : 'hint',
          message: sentences(
            `One batch replaced ${plural(count, `${attribute.name} handler`)} on <${tag}> in ${nameOf(author)},`,
            'though each does what it did before.',
            `${isBind ? 'A @bind to a loop’s item' : 'A lambda that captures a loop’s item'} is a new delegate every`,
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

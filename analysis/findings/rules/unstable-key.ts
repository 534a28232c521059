import type { Frame } from '../../../protocol/frames.ts';
import { nameOf, componentById, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { authorOf } from '../../components/authors.ts';
import { isFramework } from '../../components/wrappers.ts';
import { keyOf, sortOf } from '../../frames/siblings.ts';
import { headOf, valueOf } from '../../what-if/similarity.ts';
import { keyReplacements, replaces } from '../evidence/replaced-frames.ts';
import { Streaks } from '../evidence/streaks.ts';
import { fix, sentences, type Rule } from '../rule.ts';
import { frameTag } from '../wording.ts';

const SHORTEST_STREAK = 2;

const contentOf = (frames: readonly Frame[], index: number): string =>
  JSON.stringify(headOf(frames, index).map((frame) => [sortOf(frame), valueOf(frame)]));

/** A key that the component keeps as a member is one that it changes on purpose. */
function isKept(key: string, author: Component, { moment }: RecordedBatch): boolean {
  const { fields = [], parameters = [] } = author.values.at(moment) ?? {};
  return [...fields, ...parameters].some(
    ({ value }) => value.text === key || (value.text.length > 2 && key.includes(value.text)),
  );
}

export const unstableKey: Rule = {
  id: 'unstable-key',
  title: 'A key is new on every render',
  needs: ['frames'],
  explains: ['subtree-recreated', 'wasted-render'],
  watch({ report }) {
    const streaks = new Streaks();
    return {
      batch(facts) {
        const { batch } = facts;
        const settled = new Set(facts.explained);
        const reported = new Set<string>();
        for (const { render, index } of facts.updates) {
          const { component, before, after } = render;
          if (settled.has(component) || !replaces(render)) continue;
          const pairing = facts.pairing(index);
          for (const replacement of keyReplacements(pairing)) {
            const frame = pairing.after[replacement.new];
            const old = keyOf(pairing.before[replacement.old]);
            const next = keyOf(frame) ?? '';
            const author = authorOf(component, after, replacement.new);
            const printsAlike = old === next;
            // A value that was never stored and never seen again: a Guid, a time, a random number.
            const isArbitrary = /^"?[\da-f]{8}-?[\da-f]{4}|^\d{4}-\d\d-\d\d \d\d:|^\d{7,}|^0\.\d{6,}/i.test(next);
            const isSameContent =
              contentOf(pairing.before, replacement.old) === contentOf(pairing.after, replacement.new);
            const isOnPurpose = isKept(next, author, batch) && (!printsAlike || next === 'object');
            if (
              isFramework(author) ||
              isOnPurpose ||
              !(printsAlike || (isArbitrary && (isSameContent || pairing.after.filter(keyOf).length === 1)))
            )
              continue;

            settled.add(component);
            facts.explain(component);
            const subject = `${nameOf(author)} ${frameTag(frame)}`;
            if (streaks.extend(component, subject, batch, before?.origin?.batch) < SHORTEST_STREAK) continue;
            const children = headOf(pairing.after, replacement.new).flatMap((each) =>
              each.type === 'Component' ? (componentById(batch, each.component) ?? []) : [],
            );
            const kind = printsAlike
              ? `a new ${next.replace(/ \{.*/, '')} that is not equal to the last`
              : 'a new value';
            report({
              subject,
              severity: 'warning',
              component: author,
              others: [children[0]],
              batch,
              render: index,
              continues: reported.has(subject),
              cost: { edits: 2, created: children.length, disposed: children.length },
              message: sentences(
                `The key of <${frameTag(frame)}> in ${nameOf(author)} is`,
                `${kind} on every render. All inside is destroyed and built again, so state, focus and typed text are lost.`,
              ),
              fix: fix(
                'Key by something that lasts, such as an id, or leave the key out.',
                `<${frameTag(frame)} @key="item.Id">`,
              ),
            });
            reported.add(subject);
          }
        }
      },
    };
  },
};

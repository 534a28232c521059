import type { Frame } from '../../../protocol/frames.ts';
import type { Preview } from '../../../protocol/values.ts';
import { nameOf, componentById, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { causesOf } from '../../causes/causes.ts';
import { authorOf } from '../../components/authors.ts';
import { isFramework } from '../../components/framework.ts';
import { keyOf, sortOf } from '../../frames/siblings.ts';
import { headOf, valueOf } from '../../what-if/similarity.ts';
import { harmsField } from '../evidence/destroyed-fields.ts';
import { isKeptBy } from '../evidence/rebuild-reasons.ts';
import { keyReplacements, replaces } from '../evidence/replaced-frames.ts';
import { Streaks } from '../evidence/streaks.ts';
import { sentences, type Rule } from '../rule.ts';
import { frameTag } from '../wording.ts';

const SHORTEST_STREAK = 2;

const contentOf = (frames: readonly Frame[], index: number): string =>
  JSON.stringify(headOf(frames, index).map((frame) => [sortOf(frame), valueOf(frame)]));

/** The list that a component fills with new objects whenever it is given parameters, even the same ones. */
function rebuiltList(author: Component, key: string, batch: RecordedBatch): string | undefined {
  const cause = causesOf(batch).causes[batch.renders.findIndex(({ component }) => component === author)];
  if (cause?.kind !== 'parameters') return undefined;
  const itemType = key.replace(/ \{.*/, '');
  const { fields = [] } = author.values.at(batch.moment) ?? {};
  const holdsItems = ({ kind, type = '' }: Preview): boolean =>
    kind === 'collection' && (type.endsWith(`<${itemType}>`) || type === `${itemType}[]`);
  return fields.find(({ value }) => holdsItems(value))?.name;
}

function advice(tag: string, author: Component, list: string | undefined): string {
  if (!list) return `Key the <${tag}> by something that lasts, such as its item’s id, or leave the @key out.`;
  return sentences(
    `${nameOf(author)} fills ${list} with new objects whenever it is given parameters, in a setter or in OnParametersSet.`,
    `Rebuild ${list} only when the parameter that it comes from has changed. Another key would not keep what the objects hold.`,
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
          const keyCounts = new Map<string, number>();
          for (const key of pairing.after.flatMap((frame) => keyOf(frame) ?? []))
            keyCounts.set(key, (keyCounts.get(key) ?? 0) + 1);
          for (const replacement of keyReplacements(pairing)) {
            const frame = pairing.after[replacement.new];
            const old = keyOf(pairing.before[replacement.old]);
            const next = keyOf(frame) ?? '';
            const tag = authorOf(component, after, replacement.new);
            const author = tag.component;
            // A value that was never stored and never seen again: a Guid, a time, a random number.
            const isArbitrary = /^"?[\da-f]{8}-?[\da-f]{4}|^\d{4}-\d\d-\d\d \d\d:|^\d{7,}|^0\.\d{6,}/i.test(next);
            const isSameContent =
              contentOf(pairing.before, replacement.old) === contentOf(pairing.after, replacement.new);
            // Where the keys of different rows print alike too, only their content can tell that it is the same row.
            const isTelling = keyCounts.get(next) === 1 || isSameContent;
            const printsAlike = old === next && isTelling;
            const isOnPurpose = isKeptBy(author, next, batch) && (!printsAlike || next === 'object');
            if (
              isFramework(author) ||
              isOnPurpose ||
              !(printsAlike || (isArbitrary && (isSameContent || pairing.after.filter(keyOf).length === 1)))
            )
              continue;

            settled.add(component);
            facts.explain(component);
            const subject = `${nameOf(author)} ${frameTag(frame)}`;
            const streak = streaks.extend(component, subject, batch, before?.origin?.batch);
            // Two objects that show no member may well stand for different things.
            const isOpaque = printsAlike && next !== 'object' && !next.includes('{');
            if (streak < SHORTEST_STREAK && (isOpaque || !harmsField(batch, index))) continue;
            const children = headOf(pairing.after, replacement.new).flatMap((each) =>
              each.type === 'Component' ? (componentById(batch, each.component) ?? []) : [],
            );
            const kind = printsAlike
              ? `a new ${next.replace(/ \{.*/, '')} that is not equal to the last`
              : 'a new value';
            report({
              subject,
              severity: isOpaque ? 'hint' : 'warning',
              component: author,
              tag,
              others: [children[0]],
              batch,
              render: index,
              continues: reported.has(subject),
              cost: { edits: 2, created: children.length, disposed: children.length },
              message: sentences(
                `The key of <${frameTag(frame)}> in ${nameOf(author)} is`,
                `${kind} on every render. Everything inside is destroyed and built again, so state, focus and typed text are lost.`,
              ),
              fix: advice(frameTag(frame), author, printsAlike ? rebuiltList(author, next, batch) : undefined),
            });
            reported.add(subject);
          }
        }
      },
    };
  },
};

import { memoised } from '../../../common/cached.ts';
import type { Frame } from '../../../protocol/frames.ts';
import type { KeyFacts } from '../../../protocol/text-facts.ts';
import type { Preview } from '../../../protocol/values.ts';
import { componentById, fullNameOf, nameOf, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { causesOf } from '../../causes/causes.ts';
import { authorOf } from '../../components/authors.ts';
import { isFramework } from '../../components/framework.ts';
import type { Pairing } from '../../diff/pairing.ts';
import { keyOf, sortOf } from '../../frames/siblings.ts';
import { kindOf } from '../../values/compare.ts';
import { headOf, valueOf } from '../../what-if/similarity.ts';
import { harmsField } from '../evidence/destroyed-fields.ts';
import { keyFactsOf } from '../evidence/key-facts.ts';
import { keyReplacements, replaces, type Replacement } from '../evidence/replaced-frames.ts';
import { Streaks } from '../evidence/streaks.ts';
import { sentences, type Rule } from '../rule.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { frameTag } from '../wording.ts';

const contentOf = (frames: readonly Frame[], index: number): string =>
  JSON.stringify(headOf(frames, index).map((frame) => [sortOf(frame), valueOf(frame)]));

const keyCounts = memoised((frames: readonly Frame[]): Map<string, number> => {
  const counts = new Map<string, number>();
  for (const key of frames.flatMap((frame) => keyOf(frame) ?? [])) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
});

/** `object`: a new one that reads like the last. `value`: one that is made up afresh. Undefined where it may be meant. */
function instabilityOf(
  { before, after }: Pairing,
  replacement: Replacement,
  { form, isKept }: KeyFacts,
): 'object' | 'value' | undefined {
  const key = keyOf(after[replacement.new]) ?? '';
  const counts = keyCounts(after);
  const isAlone = counts.get(key) === 1;
  const isSameContent = contentOf(before, replacement.old) === contentOf(after, replacement.new);
  // Where the keys of different rows print alike too, only their content can tell that it is the same row.
  const printsAlike = keyOf(before[replacement.old]) === key && (isAlone || isSameContent);
  if (printsAlike) return isKept && form === 'token' ? undefined : 'object';
  const isOnlyKey = isAlone && counts.size === 1;
  return !isKept && form === 'arbitrary' && (isSameContent || isOnlyKey) ? 'value' : undefined;
}

/** The list that a component fills with new objects whenever it is given parameters, even the same ones. */
function rebuiltList(author: Component, itemType: string, batch: RecordedBatch): string | undefined {
  const cause = causesOf(batch).causes[batch.renders.findIndex(({ component }) => component === author)];
  if (cause?.kind !== 'parameters') return undefined;
  const { fields = [] } = author.values.at(batch.moment) ?? {};
  const holdsItems = (value: Preview): boolean =>
    kindOf(value) === 'collection' && (!!value.type?.endsWith(`<${itemType}>`) || value.type === `${itemType}[]`);
  return fields.find(({ value }) => holdsItems(value))?.name;
}

function advice(tag: string, author: Component, list: string | undefined): string {
  if (!list) return `Key the <${tag}> by something that lasts, such as its item’s id, or leave the @key out.`;
  return sentences(
    `${nameOf(author)} fills ${list} with new objects whenever it is given parameters, in a setter or in OnParametersSet.`,
    `Rebuild ${list} only when the parameter that it comes from has changed. Another key would not keep what the objects hold.`,
  );
}

/**
 * Proves: the key at one place was new twice in a row, or once with typed text lost.
 * Assumes: a made-up value, or an object that reads as the last did, stands for the same row. An object that shows
 * nothing is a hint.
 */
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
            const key = keyFactsOf(batch, index, replacement.new);
            const instability = instabilityOf(pairing, replacement, key);
            const tag = authorOf(component, after, replacement.new);
            const author = tag.component;
            if (!instability || isFramework(author)) continue;

            settled.add(component);
            facts.explain(component);
            const problem = `${fullNameOf(author)} ${frameTag(frame)}`;
            const streak = streaks.extend(component, problem, batch, before?.origin?.batch);
            // Two objects that show no member may well stand for different things.
            const isOpaque = instability === 'object' && key.form !== 'token' && key.form !== 'members';
            if (streak < THRESHOLDS.rebuilding.streak && (isOpaque || !harmsField(batch, index))) continue;
            const children = headOf(pairing.after, replacement.new).flatMap((each) =>
              each.type === 'Component' ? (componentById(batch, each.component) ?? []) : [],
            );
            const type = instability === 'object' ? (key.type ?? keyOf(frame)) : undefined;
            const kind = type ? `a new ${type} that is not equal to the last` : 'a new value';
            report({
              subject: `${nameOf(author)} ${frameTag(frame)}`,
              severity: isOpaque ? 'hint' : 'warning',
              component: author,
              tag,
              others: [children[0]],
              batch,
              render: index,
              continues: reported.has(problem),
              cost: { edits: 2, created: children.length, disposed: children.length },
              message: sentences(
                `The key of <${frameTag(frame)}> in ${nameOf(author)} is`,
                `${kind} on every render. Everything inside is destroyed and built again, so state, focus and typed text are lost.`,
              ),
              fix: advice(frameTag(frame), author, type && rebuiltList(author, type, batch)),
            });
            reported.add(problem);
          }
        }
      },
    };
  },
};

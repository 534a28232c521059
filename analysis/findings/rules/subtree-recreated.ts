import type { Moment } from '../../../recording/history.ts';
import { markupAt } from '../../../recording/markup.ts';
import {
  componentById,
  fullNameOf,
  nameOf,
  type Component,
  type RecordedBatch,
  type Render,
} from '../../../recording/model.ts';
import { childIds, childrenAt } from '../../../recording/tree.ts';
import { authorOfTag } from '../../components/authors.ts';
import { isFramework } from '../../components/framework.ts';
import { plural } from '../../text/words.ts';
import { harmsField } from '../evidence/destroyed-fields.ts';
import { frameworkReason, ONE_PLACE, type RebuildReason } from '../evidence/rebuild-reasons.ts';
import { replaces } from '../evidence/replaced-frames.ts';
import { Streaks } from '../evidence/streaks.ts';
import { sentences, type Rule } from '../rule.ts';
import { THRESHOLDS } from '../thresholds.ts';

function withDescendants(tops: Component[], moment: Moment): Component[] {
  const all = [...tops];
  for (const each of all) for (const child of childrenAt(each, moment)) all.push(child);
  return all;
}

function replacedChildren({ before, after }: Render, batch: RecordedBatch): { gone: Component[]; come: Component[] } {
  const children = (ids: readonly number[]): Component[] => ids.flatMap((id) => componentById(batch, id) ?? []);
  return {
    gone: children(childIds(before?.content ?? [])).filter(({ disposedIn }) => disposedIn === batch.number),
    come: children(childIds(after.content)).filter(({ createdIn }) => createdIn === batch.number),
  };
}

const markupOf = (tops: Component[], moment: Moment): string => tops.map((top) => markupAt(top, moment)).join('');

const fromAnotherPlace = (first: Component): RebuildReason => ({
  tag: authorOfTag(first),
  text: 'it comes from another place in the markup each time, and then shows exactly what it did before',
  fix: ONE_PLACE,
});

/**
 * Proves: the same components were destroyed and created at one place, twice in a row or with typed text lost.
 * Assumes: that was not meant, since a reason is known or they show just what they did.
 */
export const subtreeRecreated: Rule = {
  id: 'subtree-recreated',
  title: 'A subtree is rebuilt on every render',
  needs: ['types', 'frames'],
  watch({ report }) {
    const streaks = new Streaks();
    return {
      batch({ batch, updates, explained }) {
        const { moment } = batch;
        for (const { render, index } of updates) {
          const { component, before } = render;
          if (explained.has(component) || !replaces(render)) continue;
          const { gone, come } = replacedChildren(render, batch);
          const old = withDescendants(gone, moment - 1);
          const next = withDescendants(come, moment);
          const [first] = come;
          if (!first || old.map(fullNameOf).join() !== next.map(fullNameOf).join()) continue;

          const known = frameworkReason(batch, index);
          // It must show the same each time. An item that moves between lists is another each time.
          const shows = known ? undefined : markupOf(come, moment);
          const isRepeat = !!shows && shows === markupOf(gone, moment - 1) && !come.some(({ info }) => info.key);
          const reason = isRepeat ? fromAnotherPlace(first) : known;
          if (!reason || reason.isOnPurpose) continue;
          const streak = streaks.extend(component, '', batch, before?.origin?.batch, shows);
          if (streak < THRESHOLDS.rebuilding.streak && !harmsField(batch, index)) continue;

          const author = reason.tag.component;
          const what = nameOf(known ? component : first);
          report({
            subject: `${nameOf(author)} ${what}`,
            severity: 'warning',
            component: author,
            tag: reason.tag,
            batch,
            render: index,
            fix: reason.fix,
            others: [
              component,
              ...next.filter((each) => !isFramework(each) || /^Input/.test(nameOf(each))).slice(0, 3),
            ],
            cost: { created: next.length, disposed: old.length },
            message: sentences(
              `When ${nameOf(author)} renders, ${known ? `the content of ${what}` : what} is destroyed and built again,`,
              `${plural(next.length, 'component')} in all, because ${reason.text}.`,
              'State, focus and typed text are lost.',
            ),
          });
        }
      },
    };
  },
};

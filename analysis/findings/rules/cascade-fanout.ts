import { cached } from '../../../common/cached.ts';
import { fullNameOf, nameOf, type Component } from '../../../recording/model.ts';
import { causesOf } from '../../causes/causes.ts';
import { isVisible } from '../../causes/change-detection.ts';
import type { Delivery } from '../../causes/deliveries.ts';
import { authorOfTag } from '../../components/authors.ts';
import { plural } from '../../text/words.ts';
import { addCosts, subtreesOf } from '../evidence/costs.ts';
import { msOfRenders, severityByCost } from '../evidence/felt-costs.ts';
import { summed } from '../evidence/sighting-sums.ts';
import { fix, sentences, type Cost, type Rule, type Sighting } from '../rule.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { namesApart } from '../wording.ts';

/**
 * Proves: many consumers were notified of the same object, and none has ever changed the page.
 * Assumes: what the recording has seen is all that those consumers do.
 */
export const cascadeFanout: Rule = {
  id: 'cascade-fanout',
  title: 'A cascade notifies many consumers for nothing',
  needs: ['values', 'frames'],
  explains: ['wasted-render'],
  isTimed: true,
  watch() {
    /** By author and value. Null once a notification has been of use, after which fixing the value would be a bug. */
    const known = new Map<string, Sighting | null>();
    return {
      batch({ batch, explain }) {
        const { deliveries, causes } = causesOf(batch);
        const byProvider = new Map<Component, Delivery[]>();
        for (const each of deliveries)
          if (each.provider && each.provider !== 'root') cached(byProvider, each.provider, () => []).push(each);

        for (const [provider, notices] of byProvider) {
          const [first] = notices;
          const provides = provider.values.at(batch.moment)?.provides;
          if (!first || !provides) continue;
          const tag = authorOfTag(provider);
          const creator = tag.component;
          const value = provides.name ?? provides.type;
          const key = `${fullNameOf(creator)} ${value}`;
          const renders = notices.flatMap(({ render }) => render ?? []);
          const cost = renders.reduce((sum: Cost, index) => addCosts(sum, subtreesOf(batch)[index] ?? {}), {});
          const isReplaced = notices.some(({ changes }) =>
            changes.some((change) => (change.likeness ? change.likeness !== 'same' : isVisible(change))),
          );
          if (cost.edits || isReplaced) known.set(key, null);
          const needless = renders.filter((index) => causes[index]?.kind === 'cascade').length;
          const earlier = known.get(key);
          if (
            earlier === null ||
            needless < THRESHOLDS.cascadeFanout.consumers ||
            !first.changes.some(({ likeness }) => likeness === 'same')
          )
            continue;

          explain(provider);
          const [creatorName, consumerName] = namesApart(creator, first.to);
          const sighting: Sighting = {
            subject: `${nameOf(creator)} ${value}`,
            component: creator,
            tag,
            others: [provider, first.to],
            batch,
            render: first.by,
            cost: { renders: cost.renders, ms: cost.ms },
            severity: severityByCost({ ms: msOfRenders(batch, cost) }),
            message: sentences(
              `Each time ${creatorName} renders, its cascade of the same ${provides.type} makes`,
              `${plural(needless, 'consumer')} such as ${consumerName} render.`,
              'None has yet changed the page.',
            ),
            fix: fix(
              sentences(
                'Add this to the <CascadingValue>.',
                'Leave it out if a consumer shows changing state of that object, since it would no longer be notified.',
              ),
              'IsFixed="true"',
            ),
          };
          known.set(key, summed(earlier, sighting));
        }
      },
      standing: () => [...known.values()].filter((sighting) => sighting !== null),
    };
  },
};

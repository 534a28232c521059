import type { Preview } from '../../../protocol/values.ts';
import type { Moment } from '../../../recording/history.ts';
import { nameOf, valueAt, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { consumersOf, type Consumer } from '../../cascades/consumers.ts';
import { causesOf } from '../../causes/causes.ts';
import type { Delivery } from '../../causes/deliveries.ts';
import { authorOfTag } from '../../components/authors.ts';
import { fromTo } from '../../text/value-text.ts';
import { plural } from '../../text/words.ts';
import { differ } from '../../values/compare.ts';
import { fix, sentences, type Rule, type Sighting } from '../rule.ts';
import { namesApart } from '../wording.ts';

const suppliedAt = (provider: Component, moment: Moment): Preview | undefined =>
  provider.values.at(moment)?.provides?.value;

/** A consumer that is given parameters for another reason picks the new value up with them. */
function holdsOldValue({ component, property }: Consumer, value: Preview, moment: Moment): boolean {
  const held = valueAt(component, 'cascades', property, moment);
  return differ(held, value) && !differ(valueAt(component, 'cascades', property, moment - 1), held);
}

function sightingOf({ to: provider, changes, by }: Delivery, batch: RecordedBatch): Sighting | undefined {
  const { moment } = batch;
  const provides = provider.consumers && provider.values.at(moment)?.provides;
  if (!provides?.fixed || !changes.some(({ name, likeness }) => name === 'Value' && likeness !== 'same'))
    return undefined;
  // Unlike a parameter, what a provider supplies has a fingerprint. A new object with the old content does no harm.
  const old = suppliedAt(provider, moment - 1);
  if (!old || !differ(old, provides.value)) return undefined;
  const stale = consumersOf(provider, moment).filter((consumer) => holdsOldValue(consumer, provides.value, moment));
  const [first] = stale;
  if (!first) return undefined;

  const tag = authorOfTag(provider);
  const [creator, consumer] = namesApart(tag.component, first.component);
  const holders =
    stale.length > 1 ? `${plural(stale.length, 'consumer')} such as ${consumer} still hold` : `${consumer} still holds`;
  return {
    subject: `${nameOf(tag.component)} ${provides.name ?? provides.type}`,
    severity: 'warning',
    component: tag.component,
    tag,
    batch,
    render: by < 0 ? undefined : by,
    others: [provider, first.component],
    message: sentences(
      `${creator} changed a fixed cascading value ${fromTo(old, provides.value)}.`,
      `A fixed value notifies nobody, so ${holders} an old one.`,
    ),
    fix: fix('A value that changes must not be fixed. Set this on the <CascadingValue>.', 'IsFixed="false"'),
  };
}

/**
 * Proves: a fixed provider was given a value with other content, and a consumer still holds the old one.
 * Assumes: the consumer was meant to follow.
 */
export const fixedCascadeStale: Rule = {
  id: 'fixed-cascade-stale',
  title: 'A fixed cascading value was replaced',
  needs: ['values', 'frames'],
  watch: ({ report }) => ({
    batch({ batch }) {
      for (const delivery of causesOf(batch).deliveries) {
        const sighting = sightingOf(delivery, batch);
        if (sighting) report(sighting);
      }
    },
  }),
};

import { nameOf } from '../../../recording/model.ts';
import { consumersOf } from '../../cascades/consumers.ts';
import { causesOf } from '../../causes/causes.ts';
import { authorOfTag } from '../../components/authors.ts';
import { plural } from '../../text/words.ts';
import { fix, sentences, type Rule } from '../rule.ts';

export const fixedCascadeStale: Rule = {
  id: 'fixed-cascade-stale',
  title: 'A fixed cascading value was replaced',
  needs: ['values', 'frames'],
  watch: ({ report }) => ({
    batch({ batch }) {
      const { moment } = batch;
      for (const { to: provider, changes, by } of causesOf(batch).deliveries) {
        const provides = provider.consumers && provider.values.at(moment)?.provides;
        const change = provides?.fixed
          ? changes.find(({ name, likeness }) => name === 'Value' && likeness !== 'same')
          : undefined;
        if (!provides || !change || change.old?.text === change.new?.text) continue;
        // A consumer that is given parameters for another reason picks the new value up with them.
        const stale = consumersOf(provider, moment).filter(({ component, property }) => {
          const held = component.values.at(moment)?.cascades?.find((cascade) => cascade.property === property)?.value;
          return held && held.kind !== 'unknown' && held.text !== provides.value.text;
        });
        const [first] = stale;
        if (!first) continue;
        const tag = authorOfTag(provider);
        const creator = tag.component;
        const holders =
          stale.length > 1
            ? `${plural(stale.length, 'consumer')} such as ${nameOf(first.component)} still hold`
            : `${nameOf(first.component)} still holds`;
        report({
          subject: `${nameOf(creator)} ${provides.name ?? provides.type}`,
          severity: 'warning',
          component: creator,
          tag,
          batch,
          render: by < 0 ? undefined : by,
          others: [provider, first.component],
          message: sentences(
            `${nameOf(creator)} changed a fixed cascading value from ${change.old?.text} to ${change.new?.text}.`,
            `A fixed value notifies nobody, so ${holders} an old one.`,
          ),
          fix: fix('A value that changes must not be fixed. Set this on the <CascadingValue>.', 'IsFixed="false"'),
        });
      }
    },
  }),
};

import { nameOf, valueAt } from '../../../recording/model.ts';
import { causesOf } from '../../causes/causes.ts';
import { creatorOf } from '../../components/authors.ts';
import { isEdited } from '../../components/edited-values.ts';
import { suppliedTo } from '../../components/parameters.ts';
import { fix, sentences, type Rule } from '../rule.ts';
import { camel, tagOf } from '../wording.ts';

/** An object can change inside while it stays the one that was supplied. */
const PLAIN = /^(boolean|number|string|enum|scalar|null)$/;

export const parameterOverwritten: Rule = {
  id: 'parameter-overwritten',
  title: 'A component’s change to its parameter is undone',
  needs: ['values', 'frames'],
  watch: ({ report }) => ({
    batch({ batch }) {
      const { moment } = batch;
      const updated = new Set(batch.updated);
      for (const { to, outcome, changes, render, by } of causesOf(batch).deliveries) {
        if (!updated.has(to) || (outcome !== 'passed' && outcome !== 'notified')) continue;
        const earlier = suppliedTo(to, moment - 1);
        const supplied = suppliedTo(to, moment);
        for (const { name, value } of to.values.at(moment)?.parameters ?? []) {
          const held = valueAt(to, 'parameters', name, moment - 1);
          const given = supplied?.get(name.toLowerCase())?.value;
          const isRestored =
            held &&
            given &&
            held.text !== given.text &&
            value.text === given.text &&
            earlier?.get(name.toLowerCase())?.value?.text === given.text;
          if (
            !isRestored ||
            !PLAIN.test(held.kind) ||
            supplied?.has(`${name.toLowerCase()}changed`) ||
            isEdited(to, 'parameters', name, moment - 1)
          )
            continue;
          const creator = creatorOf(to, moment);
          const why = changes[0] ? `, because of ${changes[0].name},` : '';
          report({
            subject: `${nameOf(creator)} ${nameOf(to)}.${name}`,
            severity: 'warning',
            component: creator,
            others: [to],
            batch,
            render: render ?? by,
            message: sentences(
              `${nameOf(to)} had set its own parameter ${name} to ${held.text}.`,
              `Then ${nameOf(creator)} passed its parameters again${why} and put back ${given.text}.`,
            ),
            fix: fix(
              `Bind it, and have ${tagOf(to)} raise ${name}Changed. Or copy it to a field once, and change that.`,
              `<${tagOf(to)} @bind-${name}="${camel(name)}" />`,
              `[Parameter] public EventCallback<${value.type ?? 'T'}> ${name}Changed { get; set; }`,
            ),
          });
        }
      }
    },
  }),
};

import { nameOf, valueAt, type Component } from '../../../recording/model.ts';
import { causesOf } from '../../causes/causes.ts';
import { authorOfTag } from '../../components/authors.ts';
import { isEdited } from '../../components/edited-values.ts';
import { isPlain, suppliedTo } from '../../components/parameters.ts';
import { areAlike, differ } from '../../values/compare.ts';
import { sentences, type Rule } from '../rule.ts';
import { namesApart, tagOf } from '../wording.ts';

function advice(child: Component, name: string, canEditChild: boolean): string {
  const tag = tagOf(child);
  const bind = `Bind it to a field, with @bind-${name} in place of ${name} on the <${tag}>.`;
  if (child.values.at(child.born)?.parameters?.some((parameter) => parameter.name === `${name}Changed`)) return bind;
  if (!canEditChild)
    return `Leave ${name} off the <${tag}>, or keep the value that you pass in step through one of its events.`;
  return `Give ${tag} an EventCallback parameter ${name}Changed, and raise it. ${bind} Or copy ${name} to a field once, and change that.`;
}

/**
 * Proves: a child changed an unbound parameter, and the parent's unchanged value replaced that.
 * Assumes: the child's change was meant to last.
 */
export const parameterOverwritten: Rule = {
  id: 'parameter-overwritten',
  title: 'A component’s change to its parameter is undone',
  needs: ['values', 'frames'],
  watch: ({ report, isOwn }) => ({
    batch({ batch }) {
      const { moment } = batch;
      const updated = new Set(batch.updated);
      for (const { to, outcome, changes, render, by } of causesOf(batch).deliveries) {
        if (!updated.has(to) || (outcome !== 'passed' && outcome !== 'notified')) continue;
        if (to.values.at(moment)?.parameters === to.values.at(moment - 1)?.parameters) continue;
        const earlier = suppliedTo(to, moment - 1);
        const supplied = suppliedTo(to, moment);
        for (const { name, value } of to.values.at(moment)?.parameters ?? []) {
          const given = supplied?.get(name.toLowerCase())?.value;
          if (!given || !areAlike(value, given)) continue;
          const held = valueAt(to, 'parameters', name, moment - 1);
          const isRestored = held && differ(held, given) && areAlike(earlier?.get(name.toLowerCase())?.value, given);
          if (
            !isRestored ||
            !isPlain(held) ||
            supplied?.has(`${name.toLowerCase()}changed`) ||
            isEdited(to, 'parameters', name, moment - 1)
          )
            continue;
          const tag = authorOfTag(to);
          const creator = tag.component;
          const [creatorName, childName] = namesApart(creator, to);
          const why = changes[0] ? `, because of ${changes[0].name},` : '';
          report({
            subject: `${nameOf(creator)} ${nameOf(to)}.${name}`,
            severity: 'warning',
            component: creator,
            tag,
            others: [to],
            batch,
            render: render ?? by,
            message: sentences(
              `${childName} had set its own parameter ${name} to ${held.text}.`,
              `Then ${creatorName} passed its parameters again${why} and put back ${given.text}.`,
            ),
            fix: advice(to, name, isOwn(to)),
          });
        }
      }
    },
  }),
};

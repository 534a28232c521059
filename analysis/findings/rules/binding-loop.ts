import type { MethodCode } from '../../../protocol/code.ts';
import { componentById, nameOf, valueAt, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { causesOf } from '../../causes/causes.ts';
import { isCallback } from '../../causes/change-detection.ts';
import { codeOf } from '../../components/code-matching.ts';
import { plural } from '../../text/words.ts';
import { differ } from '../../values/compare.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { namesApart, tagOf } from '../wording.ts';

/** A child that is bound to a parent with `@bind-Name`. */
interface Binding {
  child: Component;
  parent: Component;
  name: string;
}

function bindingsOf(child: Component, { moment }: RecordedBatch): Binding[] {
  const { parameters = [] } = child.values.at(moment) ?? {};
  return parameters.flatMap(({ name: callback, value }) => {
    const name = callback.replace(/Changed$/, '');
    const parent = isCallback(value) && name !== callback ? componentById(child, value.component) : undefined;
    return parent && parameters.some((other) => other.name === name) ? { child, parent, name } : [];
  });
}

const raisingSetter = ({ child, name }: Binding): MethodCode | undefined =>
  codeOf(child)?.methods.find(({ raises }) => raises?.property === name);

const wasGivenNewValue = ({ child, name }: Binding, { moment }: RecordedBatch): boolean =>
  differ(valueAt(child, 'parameters', name, moment - 1), valueAt(child, 'parameters', name, moment));

/** How often each component rendered, and which of them asked to render again by themselves. */
function repeatsIn(batch: RecordedBatch): { counts: Map<Component, number>; askedAgain: Set<Component> } {
  const counts = new Map<Component, number>();
  const askedAgain = new Set<Component>();
  batch.renders.forEach(({ component }, index) => {
    const count = counts.get(component) ?? 0;
    if (count && causesOf(batch).causes[index]?.kind === 'self') askedAgain.add(component);
    counts.set(component, count + 1);
  });
  return { counts, askedAgain };
}

function sightingOf(
  binding: Binding,
  isHarmful: boolean,
  batch: RecordedBatch,
  counts: Map<Component, number>,
): Sighting {
  const { child, parent, name } = binding;
  const times = (component: Component): string => plural(counts.get(component) ?? 0, 'time');
  const { file, raises } = raisingSetter(binding) ?? {};
  const [childName, parentName] = namesApart(child, parent);
  const raiser = raises ? `The setter of ${childName}.${name}` : childName;
  const fixFromOutside = (tag: string): string =>
    `Give <${tag}> back exactly the value that it raised with ${name}Changed.`;
  return {
    subject: `${nameOf(child)}.${name}`,
    severity: isHarmful ? 'warning' : 'hint',
    component: child,
    source: file && raises?.line ? { file, line: raises.line } : undefined,
    others: [parent],
    batch,
    render: batch.renders.findLastIndex(({ component }) => component === parent),
    cost: { renders: batch.renders.length, ms: batch.dotnetMs },
    message: sentences(
      `In one batch ${parentName} rendered ${times(parent)}, and one ${childName} ${times(child)}.`,
      `${raiser} raises ${name}Changed while Blazor is giving it ${name}. That renders ${parentName}, which gives it ${name} again.`,
    ),
    fix: sentences(
      `In ${tagOf(child)}, make ${name} an auto-property, and raise ${name}Changed only from the handler of the user’s action:`,
      'never from a setter, or from OnParametersSet.',
    ),
    fixFromOutside: isHarmful ? fixFromOutside : undefined,
  };
}

/**
 * Proves: in one batch a bound child raised its callback while it was given parameters, and the parent rendered again
 * for it.
 * Assumes: a setter that raises the callback is the one that did so, or else the child that the user acted on.
 */
export const bindingLoop: Rule = {
  id: 'binding-loop',
  title: 'A binding goes round in circles',
  needs: ['values'],
  explains: ['wasted-render', 'cascade-fanout', 'parameter-overwritten', 'binding-not-raised'],
  watch: ({ report }) => ({
    batch({ batch, explain }) {
      const { counts, askedAgain } = repeatsIn(batch);
      if (!askedAgain.size) return;
      const receiver = componentById(batch, batch.dispatch?.receiver);
      for (const binding of [...counts.keys()].flatMap((child) => bindingsOf(child, batch))) {
        const { child, parent } = binding;
        if (!askedAgain.has(parent) || child.born === batch.moment) continue;
        const isLong = Math.min(counts.get(parent) ?? 0, counts.get(child) ?? 0) >= THRESHOLDS.bindingLoop.renders;
        // Other bound children render just as often, so it takes the setter's code, or the user's having acted on this one.
        const isRaiser = raisingSetter(binding)
          ? child === receiver || wasGivenNewValue(binding, batch)
          : isLong && child === receiver;
        if (!isRaiser) continue;
        if (isLong) [...counts.keys()].forEach(explain);
        // After the child's own event the parent has the value already, so hearing of it again means that it bounced.
        report(sightingOf(binding, isLong || child === receiver, batch, counts));
      }
    },
  }),
};

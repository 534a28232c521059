import { logicalParentOf, nameOf, componentById, type Component } from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { consumersOf } from '../../cascades/consumers.ts';
import { authorOfTag, creatorOf } from '../../components/authors.ts';
import { fix, sentences, type Rule } from '../rule.ts';

const PRIMITIVE = /^(bool|char|string|s?byte|u?(short|int|long)|float|double|decimal|Guid|DateTime)\??$/;

/** A name goes on the user's own value, and on the user's own property that takes it. */
function advice(provider: Component, taker: { component: Component; property: string } | undefined): string {
  const where = `the <CascadingValue> in ${nameOf(creatorOf(provider))}`;
  if (!taker) return `Give ${where} a Name, and ask for it by that name.`;
  const { component, property } = taker;
  return fix(
    `Name the value on both sides: on ${where}, and on ${nameOf(component)}.${property}.`,
    `Name="${property}"`,
    `[CascadingParameter(Name = "${property}")]`,
  );
}

export const cascadeShadowed: Rule = {
  id: 'cascade-shadowed',
  title: 'One cascading value hides another',
  needs: ['values'],
  watch: ({ report, isOwn }) => ({
    newComponents(components, moment, batch) {
      const bindings = components.flatMap((consumer) =>
        (consumer.values.at(moment)?.cascades ?? []).map((cascade) => ({ consumer, ...cascade })),
      );
      for (const { consumer, provider, name, property } of bindings) {
        const inner = name === null && provider !== 'root' ? componentById(consumer, provider) : undefined;
        const type = inner?.values.at(moment)?.provides?.type;
        if (!inner || !type || !PRIMITIVE.test(type)) continue;
        const isTwin = (each: Component): boolean => {
          const provides = each.values.at(moment)?.provides;
          return provides?.name === null && provides.type === type;
        };
        const outer = [...ancestorsOf(inner, logicalParentOf)].find(isTwin);
        if (!outer) continue;

        // Nesting on purpose gives the same thing another value. What each is taken as shows whether it is the same thing.
        const near = creatorOf(inner);
        const far = creatorOf(outer);
        const meanings = (each: Component): Set<string> =>
          new Set(consumersOf(each, moment).map((taken) => taken.property));
        const inside = meanings(inner);
        const outside = meanings(outer);
        const assemblies = [near, far, consumer].map(({ info }) => info.type?.assembly);
        const isForeign = assemblies[0] !== assemblies[1] && assemblies[2] !== assemblies[0];
        const isOwnedByInner = [...consumersOf(inner, moment)].some(
          (taken) => taken.property === property && creatorOf(taken.component) === near && near !== far,
        );
        const isMixedUp = inside.size > 1 && (outside.size ? outside.has(property) : !isOwnedByInner);
        if (!isForeign && !(isMixedUp && (near === far || nameOf(near) !== nameOf(far)))) continue;
        const namesOuter = isOwn(far) && isOwn(consumer);
        const named = namesOuter ? outer : inner;
        const taker = namesOuter
          ? { component: consumer, property }
          : consumersOf(inner, moment).find((taken) => isOwn(taken.component) && taken.property !== property);
        const tag = authorOfTag(named);
        report({
          subject: `${nameOf(consumer)}.${property}`,
          severity: 'warning',
          batch,
          others: [consumer, near, far, inner],
          component: tag.component,
          tag,
          message: sentences(
            `${nameOf(consumer)}.${property} takes the unnamed ${type} that ${nameOf(near)} supplies.`,
            `That hides the unnamed ${type} of ${nameOf(far)}, further up, which seems to mean something else.`,
          ),
          fix: advice(named, taker),
        });
      }
    },
  }),
};

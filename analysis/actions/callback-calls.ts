import { cached } from '../../common/cached.ts';
import type { Member } from '../../protocol/values.ts';
import type { Moment } from '../../recording/history.ts';
import { componentById, supplies, type Component } from '../../recording/model.ts';
import type { Analysis } from '../analysis.ts';
import { isCallback, isFragment } from '../causes/change-detection.ts';

/** The delegates that the .NET part stands in for, as far as the name of a type can tell. */
const DOES_SOMETHING = /^(Action($|<)|Func<(.*, )?(Value)?Task(<.*>)?>$)/;

/** Gives how often a parameter's callback was seen to be called up to a moment, or undefined where no call could be seen. */
export function callbackCalls(
  { interactions, ownership }: Analysis,
  moment: Moment,
): (component: Component, parameter: Member) => number | undefined {
  const counts = new Map<Component, Map<string, number>>();
  for (const { ownHandler, renderer, moment: seen } of interactions.all.flatMap(({ spans }) => spans))
    for (const { component, parameter } of seen <= moment ? (ownHandler?.through ?? []) : []) {
      const holder = renderer?.components.get(component);
      const own = holder && cached(counts, holder, () => new Map<string, number>());
      own?.set(parameter, (own.get(parameter) ?? 0) + 1);
    }

  return (component, { name, value }) => {
    if (value.kind !== 'delegate' || isFragment(value)) return undefined;
    const author = componentById(component, value.component);
    const isWatched =
      supplies(component.renderer, 'callbacks') &&
      !!author &&
      ownership.isOwn(author) &&
      (isCallback(value) || DOES_SOMETHING.test(value.type ?? ''));
    return counts.get(component)?.get(name) ?? (isWatched ? 0 : undefined);
  };
}

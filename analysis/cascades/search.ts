import type { Cascade, Provision } from '../../protocol/components.ts';
import type { Moment } from '../../recording/history.ts';
import { logicalParentOf, type Component } from '../../recording/model.ts';
import { ancestorsOf } from '../../recording/tree.ts';
import { bareType, sameName } from './map.ts';

/** `hidden`: it would fit, but the search had ended at a nearer one. `elsewhere`: it is above only on the page. */
type Verdict = 'match' | 'name' | 'type' | 'hidden' | 'elsewhere';

export interface SearchStep {
  provider: Component;
  provides: Provision;
  verdict: Verdict;
  text: string;
}

const nameText = (name: string | null): string => (name === null ? 'no name' : `the name “${name}”`);

/** Whether a provider is sure to fit. It can also fit through a base type, which a recording does not hold. */
export function fits(provides: Provision, cascade: Cascade): boolean {
  if (!sameName(provides.name, cascade.name)) return false;
  return provides.type === cascade.type || provides.type === bareType(cascade.type);
}

/**
 * The providers on a consumer's way up, nearest first. Blazor's own binding says which one matched. One that it passed
 * over with the right name can only have had the wrong type.
 */
export function searchUpward(consumer: Component, cascade: Cascade, moment: Moment): SearchStep[] {
  const logical = ancestorsOf(consumer, logicalParentOf);
  const steps: SearchStep[] = [];
  let isFound = false;
  for (const provider of new Set([...logical, ...ancestorsOf(consumer)])) {
    const provides = provider.values.at(moment)?.provides;
    if (!provides) continue;
    const add = (verdict: Verdict, text: string): number => steps.push({ provider, provides, verdict, text });
    if (!logical.has(provider)) {
      if (fits(provides, cascade))
        add('elsewhere', 'It is around the section’s outlet. The search follows the section’s content.');
    } else if (provider.info.id === cascade.provider) {
      isFound = true;
      const text = cascade.name === null ? 'Its type fits, and neither side has a name.' : 'Its name and its type fit.';
      add('match', text);
    } else if (isFound) {
      if (fits(provides, cascade)) add('hidden', 'It would fit, but the nearer one overrides it.');
    } else if (!sameName(provides.name, cascade.name)) {
      add('name', `It has ${nameText(provides.name)}, and the consumer asks for ${nameText(cascade.name)}.`);
    } else {
      const wanted = cascade.type ? `assignable to ${cascade.type}` : 'of the type asked for';
      add('type', `It supplies ${provides.type}, which is not ${wanted}.`);
    }
  }
  return steps;
}

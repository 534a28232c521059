import type { Moment } from '../../recording/history.ts';
import type { Component } from '../../recording/model.ts';
import { ancestorsOf } from '../../recording/tree.ts';

export interface Consumer {
  component: Component;
  property: string;
}

/** The cascading parameters that Blazor has bound to a provider. */
export function consumersOf(provider: Component, moment: Moment): Consumer[] {
  const alive = provider.consumers?.aliveAt(moment) ?? [];
  return alive.flatMap((component) => {
    const cascades = component.values.at(moment)?.cascades ?? [];
    const bound = cascades.filter((cascade) => cascade.provider === provider.info.id);
    return bound.map(({ property }) => ({ component, property }));
  });
}

/** The nearest component around a provider that is not a provider itself. */
export function ownerOf(provider: Component, moment: Moment): Component | undefined {
  return [...ancestorsOf(provider)].find((ancestor) => !ancestor.values.at(moment)?.provides);
}

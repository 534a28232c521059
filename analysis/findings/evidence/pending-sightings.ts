import { cached } from '../../../common/cached.ts';
import type { Component } from '../../../recording/model.ts';
import type { Sighting } from '../rule.ts';
import { addCosts, worseOf } from './costs.ts';

/** Sightings about a control and a component, which stand until that control is seen to change that component. */
export class PendingSightings {
  private readonly byControl = new Map<string, Map<Component, Sighting>>();
  private readonly changedBy = new Map<string, WeakSet<Component>>();

  add(control: string, component: Component, sighting: Sighting): void {
    const sightings = cached(this.byControl, control, () => new Map<Component, Sighting>());
    const known = sightings.get(component);
    const cost = addCosts(known?.cost ?? {}, sighting.cost ?? {});
    const times = (known?.times ?? 0) + 1;
    const worst = known ? worseOf(sighting, known) : sighting;
    sightings.set(component, { ...worst, cost, times, worstCost: worst.worstCost ?? worst.cost });
  }

  clear(control: string, changed: Iterable<Component>): void {
    const all = cached(this.changedBy, control, () => new WeakSet<Component>());
    for (const component of changed) all.add(component);
  }

  standing(): Sighting[] {
    return [...this.byControl].flatMap(([control, sightings]) =>
      [...sightings].flatMap(([component, sighting]) => (this.changedBy.get(control)?.has(component) ? [] : sighting)),
    );
  }
}

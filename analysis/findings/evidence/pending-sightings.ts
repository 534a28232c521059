import { cached } from '../../../common/cached.ts';
import type { Component, RecordedBatch } from '../../../recording/model.ts';
import { targetOf } from '../../causes/chain.ts';
import type { Sighting } from '../rule.ts';
import { visiblyChanged } from './costs.ts';
import { hasGoneBy, mayFollowLosses } from './lifetimes.ts';
import { summed } from './sighting-sums.ts';

/** What the user worked: one handler of one component. */
export interface Control {
  holder: Component;
  /** The components that it has been seen to change. */
  changed: WeakSet<Component>;
  sightings: Map<Component, Sighting>;
}

/**
 * Sightings about a control and a component, which stand until that control is seen to change that component. A search
 * box that once changed a grid is not blamed for the keys that did not.
 */
export class PendingSightings {
  private readonly controls = new WeakMap<Component, Map<string | undefined, Control>>();
  private readonly withSightings = new Set<Control>();

  /** `onFinal` is given a sighting once its control or its component has gone, so that nothing can undo it. */
  constructor(private readonly onFinal: (sighting: Sighting) => void) {}

  get standing(): Sighting[] {
    return [...this.withSightings].flatMap(({ sightings }) => [...sightings.values()]);
  }

  /** Call it for each batch. Gives the control whose event began the batch. */
  note(batch: RecordedBatch): Control | undefined {
    const control = this.controlOf(batch);
    for (const component of control ? visiblyChanged(batch) : []) {
      control?.changed.add(component);
      control?.sightings.delete(component);
    }
    if (mayFollowLosses(batch)) this.finishGone(batch);
    return control;
  }

  add(control: Control, component: Component, sighting: Sighting): void {
    if (control.changed.has(component)) return;
    control.sightings.set(component, summed(control.sightings.get(component), sighting));
    this.withSightings.add(control);
  }

  private controlOf(batch: RecordedBatch): Control | undefined {
    const holder = targetOf(batch)?.holder;
    if (!holder) return undefined;
    const byHandler = cached(this.controls, holder, () => new Map<string | undefined, Control>());
    return cached(byHandler, batch.trigger.handler, () => ({ holder, changed: new WeakSet(), sightings: new Map() }));
  }

  private finishGone(batch: RecordedBatch): void {
    for (const control of this.withSightings) {
      for (const [component, sighting] of control.sightings) {
        if (!hasGoneBy(component, batch) && !hasGoneBy(control.holder, batch)) continue;
        control.sightings.delete(component);
        this.onFinal(sighting);
      }
      if (!control.sightings.size) this.withSightings.delete(control);
    }
  }
}

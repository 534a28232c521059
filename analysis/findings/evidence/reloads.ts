import { cached } from '../../../common/cached.ts';
import { supplies, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { codeOf } from '../../components/code-matching.ts';
import { hasVisibleEdit } from './costs.ts';
import { hasGoneBy, mayFollowLosses } from './lifetimes.ts';

/** A load that takes longer than this to end cannot be tied to its delivery. */
const LONGEST_LOAD_MS = 5000;

export interface Reloads {
  component: Component;
  /** The number of batches in which it was given the parameters that it had, and the last of them. */
  needless: number;
  lastNeedless?: RecordedBatch;
  /** Its loads that have ended with nothing new to show. */
  fruitless: number;
  /** A batch gave it parameters twice. */
  wasGivenTwice: boolean;
  /** It also renders by itself with no delivery before, as with a timer. */
  isRestless: boolean;
  lastDelivery?: RecordedBatch;
}

const loadsAtEachDelivery = (component: Component): boolean =>
  !!codeOf(component)?.methods.some(({ onParameters }) => onParameters === 'OnParametersSetAsync');

/** Finds components whose `OnParametersSetAsync` waits for something again, although their parameters are as they were. */
export class ReloadWatch {
  /** Of the components that are alive. */
  readonly all = new Map<Component, Reloads>();

  constructor(private readonly onGone: (reloads: Reloads) => void) {}

  note(batch: RecordedBatch, isOwn: (component: Component) => boolean): void {
    const { renders, trigger, moment, deliveries = [] } = batch;
    renders.forEach((render, index) => {
      const { component, before } = render;
      if (!isOwn(component) || !loadsAtEachDelivery(component)) return;
      const blank = { component, needless: 0, fruitless: 0, wasGivenTwice: false, isRestless: false };
      const known = cached(this.all, component, (): Reloads => blank);
      if (index === 0 && before) {
        // Only the .NET part knows that an await has ended.
        const isAfterLoad = supplies(batch.renderer, 'timing') ? trigger.request?.via === 'await' : true;
        if (!trigger.event && isAfterLoad) this.noteLoadEnded(known, batch, hasVisibleEdit(render));
        return;
      }
      const old = component.values.at(moment - 1);
      const now = component.values.at(moment);
      const isNeedless = !!before && old?.parameters === now?.parameters && old?.cascades === now?.cascades;
      if (isNeedless && known.lastNeedless !== batch) {
        known.needless++;
        known.lastNeedless = batch;
      }
      known.wasGivenTwice ||= deliveries.indexOf(component.info.id) !== deliveries.lastIndexOf(component.info.id);
      known.lastDelivery = batch;
    });
    for (const [component, reloads] of mayFollowLosses(batch) ? this.all : []) {
      if (!hasGoneBy(component, batch)) continue;
      this.all.delete(component);
      this.onGone(reloads);
    }
  }

  private noteLoadEnded(known: Reloads, { time }: RecordedBatch, hasChangedPage: boolean): void {
    const { lastDelivery, lastNeedless } = known;
    if (!lastDelivery || time - lastDelivery.time > LONGEST_LOAD_MS) known.isRestless = true;
    else if (!hasChangedPage && lastNeedless === lastDelivery) known.fruitless++;
  }
}

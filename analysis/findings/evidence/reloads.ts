import { cached } from '../../../common/cached.ts';
import { supplies, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { codeOf } from '../../components/code-matching.ts';
import { hasVisibleEdit } from './costs.ts';

/** A load that takes longer than this to end cannot be tied to its delivery. */
const LONGEST_LOAD_MS = 5000;

export interface Reloads {
  component: Component;
  /** The batches in which it was given the parameters that it had. */
  needless: RecordedBatch[];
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
  readonly all = new Map<Component, Reloads>();

  note(batch: RecordedBatch, isOwn: (component: Component) => boolean): void {
    const { renders, trigger, moment, deliveries = [], disposed } = batch;
    renders.forEach((render, index) => {
      const { component, before } = render;
      if (!isOwn(component) || !loadsAtEachDelivery(component)) return;
      const blank = { component, needless: [], fruitless: 0, wasGivenTwice: false, isRestless: false };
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
      if (isNeedless && known.needless.at(-1) !== batch) known.needless.push(batch);
      known.wasGivenTwice ||= deliveries.indexOf(component.info.id) !== deliveries.lastIndexOf(component.info.id);
      known.lastDelivery = batch;
    });
    for (const component of disposed) if (!this.all.get(component)?.fruitless) this.all.delete(component);
  }

  private noteLoadEnded(known: Reloads, { time }: RecordedBatch, hasChangedPage: boolean): void {
    const { lastDelivery, needless } = known;
    if (!lastDelivery || time - lastDelivery.time > LONGEST_LOAD_MS) known.isRestless = true;
    else if (!hasChangedPage && needless.at(-1) === lastDelivery) known.fruitless++;
  }
}

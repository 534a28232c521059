import { componentById, type Component, type RecordedBatch } from '../../recording/model.ts';
import { differ } from '../values/compare.ts';
import type { Change } from './change-detection.ts';
import { deliveriesOf, notifications, type Delivery, type KnownFrames } from './deliveries.ts';

export interface BatchDeliveries {
  /** Everything in order, with what came before the first render. */
  deliveries: Delivery[];
  /** By render, what its diff did about other components. */
  made: Delivery[][];
  /** By render, all that had reached its component since the render before. */
  answered: Delivery[][];
}

/** By render. One whose frames are lost takes those of its component's next render. */
function knownFramesOf({ renders }: RecordedBatch): KnownFrames[] {
  const later = new Map<Component, KnownFrames['after']>();
  const lastFirst = renders.toReversed().map((render) => {
    const after = render.after.frames ?? later.get(render.component);
    later.set(render.component, after);
    return { before: render.before?.frames, after };
  });
  return lastFirst.reverse();
}

/** What the values before and after the batch show of changes that no diff made: to a root, or from the panel. */
function changesFromOutside(component: Component, { moment }: RecordedBatch): Change[] {
  const old = component.values.at(moment - 1)?.parameters;
  const next = component.values.at(moment)?.parameters;
  if (!next || next === old) return [];
  return next.flatMap(({ name, value }, index) => {
    const before = old?.[index]?.value;
    return before && differ(before, value) ? { name, reason: 'value' as const, old: before, new: value } : [];
  });
}

/** These suppliers give a first value, which the component then changes itself. */
const OWN_STATE = /Persistent|TempData|Session/;

function rootNotification(to: Component, { moment }: RecordedBatch): Delivery[] {
  const old = to.values.at(moment - 1)?.cascades;
  const next = to.values.at(moment)?.cascades;
  if (!next || next === old) return [];
  const changes = next.flatMap(({ property, provider, source = '', fixed, value }): Change[] => {
    if (provider !== 'root' || fixed || OWN_STATE.test(source)) return [];
    const before = old?.find((cascade) => cascade.property === property)?.value;
    return before && differ(before, value) ? [{ name: property, reason: 'value', old: before, new: value }] : [];
  });
  return changes.length ? [{ to, by: -1, outcome: 'notified', provider: 'root', changes }] : [];
}

function beforeFirstRender(batch: RecordedBatch, exists: (component: Component) => boolean): Delivery[] {
  const { trigger, renders } = batch;
  const edited = trigger.panel?.part === 'parameters' ? componentById(batch, trigger.panel.component) : undefined;
  const rendered = new Set(renders.map(({ component }) => component));
  return [...rendered].filter(exists).flatMap((to): Delivery[] => {
    const changes = to === edited || to.info.parent === null ? changesFromOutside(to, batch) : [];
    const value = changes.find(({ name }) => name === 'Value');
    return [
      ...(changes.length ? [{ to, by: -1, outcome: 'passed' as const, changes }] : []),
      ...(value ? notifications(to, value, -1, batch, exists) : []),
      ...rootNotification(to, batch),
    ];
  });
}

/** Walks the batch as Blazor did, and gives each delivery to the next render of its component. */
export function deliveriesIn(batch: RecordedBatch): BatchDeliveries {
  const { renders, moment } = batch;
  const created = new Set<Component>();
  const exists = (component: Component): boolean => {
    const hasBegun = component.born < moment || created.has(component);
    return hasBegun && (component.gone ?? Infinity) >= moment;
  };

  const deliveries: Delivery[] = [];
  const waiting = new Map<Component, Delivery[]>();
  function send(some: Delivery[]): void {
    for (const delivery of some) {
      const { to, outcome } = delivery;
      deliveries.push(delivery);
      if (outcome === 'created') created.add(to);
      if (outcome !== 'skipped') waiting.set(to, [...(waiting.get(to) ?? []), delivery]);
    }
  }

  const rendersLeft = new Map<Component, number>();
  for (const { component } of renders) rendersLeft.set(component, (rendersLeft.get(component) ?? 0) + 1);
  function takeWaiting(component: Component): Delivery[] {
    const queue = waiting.get(component) ?? [];
    const left = (rendersLeft.get(component) ?? 1) - 1;
    rendersLeft.set(component, left);
    // Only `ComponentBase` merges requests, so any other component leaves one for each of its later renders.
    const count = component.info.bare ? Math.max(1, queue.length - left) : queue.length;
    return queue.splice(0, count);
  }

  send(beforeFirstRender(batch, exists));
  const frames = knownFramesOf(batch);
  const made: Delivery[][] = [];
  const answered: Delivery[][] = [];
  renders.forEach(({ component }, index) => {
    const taken = takeWaiting(component);
    for (const delivery of taken) delivery.render = index;
    answered.push(taken);

    const own = deliveriesOf(batch, index, frames[index] ?? {}, exists);
    made.push(own);
    send(own);
  });
  return { deliveries, made, answered };
}

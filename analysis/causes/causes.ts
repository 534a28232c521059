import { memoised } from '../../common/cached.ts';
import { componentById, supplies, type Component, type RecordedBatch, type Render } from '../../recording/model.ts';
import { isCallback, isVisible, type Change } from './change-detection.ts';
import { deliveriesOf, notifications, type Delivery, type Sides } from './deliveries.ts';
import { queueWindows, receiverRender, type Window } from './queue-order.ts';

type CauseKind = 'created' | 'event' | 'parameters' | 'cascade' | 'self' | 'hot-reload' | 'unknown';

export interface Cause {
  kind: CauseKind;
  /** The index of the render that brought it about, -1 for the batch's trigger, and absent when that is not known. */
  by?: number;
  /** All that reached the component since its last render. One render answers them all. */
  deliveries: Delivery[];
  /** For an event that another component handled: that component, and its parameter that calls back here. */
  callback?: { holder: Component; name: string };
  /** The facts fit this cause, and do not rule out that the component asked by itself. */
  inferred?: true;
}

export interface BatchCauses {
  /** By render. */
  causes: Cause[];
  /** By render, what its diff did about other components. */
  made: Delivery[][];
  /** Everything in order, with what came before the first render. */
  deliveries: Delivery[];
}

function sidesOf({ renders }: RecordedBatch): Sides[] {
  const known = new Map<Component, Sides['after']>();
  const sides: Sides[] = renders.map(() => ({}));
  for (let index = renders.length - 1, render; (render = renders[index]); index--) {
    const after = render.after.frames ?? known.get(render.component);
    known.set(render.component, after);
    sides[index] = { before: render.before?.frames, after };
  }
  return sides;
}

/** What the values before and after the batch show of changes that no diff made: to a root, or from the panel. */
function changesFromOutside(component: Component, { moment }: RecordedBatch): Change[] {
  const [old, next] = [moment - 1, moment].map((at) => component.values.at(at)?.parameters);
  return (old === next ? [] : (next ?? [])).flatMap(({ name, value }, index) => {
    const before = old?.[index]?.value;
    return before && before.text !== value.text ? { name, reason: 'value' as const, old: before, new: value } : [];
  });
}

function rootNotification(to: Component, { moment }: RecordedBatch): Delivery[] {
  const [old, next] = [moment - 1, moment].map((at) => to.values.at(at)?.cascades);
  const changes = (old === next ? [] : (next ?? [])).flatMap(({ property, provider, fixed, value }): Change[] => {
    const before = old?.find((cascade) => cascade.property === property)?.value;
    const isChanged = provider === 'root' && !fixed && before && before.text !== value.text;
    return isChanged ? [{ name: property, reason: 'value', old: before, new: value }] : [];
  });
  return changes.length ? [{ to, by: -1, outcome: 'notified', provider: 'root', changes }] : [];
}

function beforeFirstRender(batch: RecordedBatch, exists: (component: Component) => boolean): Delivery[] {
  const { trigger, renders } = batch;
  const edited = trigger.panel?.part === 'parameters' ? componentById(batch, trigger.panel.component) : undefined;
  return [...new Set(renders.map(({ component }) => component))].filter(exists).flatMap((to): Delivery[] => {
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
function deliver(batch: RecordedBatch): Omit<BatchCauses, 'causes'> & { answered: Delivery[][] } {
  const { renders, moment } = batch;
  const created = new Set<Component>();
  const exists = (each: Component): boolean =>
    (each.born < moment || created.has(each)) && (each.gone ?? Infinity) >= moment;
  const rendersLeft = new Map<Component, number>();
  for (const { component } of renders) rendersLeft.set(component, (rendersLeft.get(component) ?? 0) + 1);

  const deliveries: Delivery[] = [];
  const waiting = new Map<Component, Delivery[]>();
  const send = (some: Delivery[]): Delivery[] => {
    for (const each of some) {
      deliveries.push(each);
      if (each.outcome === 'created') created.add(each.to);
      if (each.outcome !== 'skipped') waiting.set(each.to, [...(waiting.get(each.to) ?? []), each]);
    }
    return some;
  };
  send(beforeFirstRender(batch, exists));

  const sides = sidesOf(batch);
  const made: Delivery[][] = [];
  const answered = renders.map(({ component }, index) => {
    const queue = waiting.get(component) ?? [];
    const left = (rendersLeft.get(component) ?? 1) - 1;
    rendersLeft.set(component, left);
    const taken = queue.splice(0, component.info.bare ? Math.max(1, queue.length - left) : queue.length);
    for (const each of taken) each.render = index;
    made.push(send(deliveriesOf(batch, index, sides[index] ?? {}, exists)));
    return taken;
  });
  return { deliveries, made, answered };
}

/** The components that an event's receiver can call back, directly or in turn, through `EventCallback` parameters. */
function callbacksFrom(batch: RecordedBatch): Map<Component, Cause['callback']> {
  const { trigger, dispatch, moment } = batch;
  const receiver = trigger.event && !trigger.followUp && componentById(batch, dispatch?.receiver ?? trigger.component);
  const reached = new Map<Component, Cause['callback']>(receiver ? [[receiver, undefined]] : []);
  for (const holder of reached.keys()) {
    for (const { name, value } of holder.values.at(moment - 1)?.parameters ?? []) {
      const target = isCallback(value) ? componentById(batch, value.component) : undefined;
      if (target && !reached.has(target)) reached.set(target, { holder, name });
    }
  }
  return reached;
}

const KINDS = { created: 'created', passed: 'parameters', notified: 'cascade' } as const;

export const causesOf = memoised((batch: RecordedBatch): BatchCauses => {
  const { answered, ...rest } = deliver(batch);
  const windows = queueWindows(batch, answered);
  const callbacks = callbacksFrom(batch);
  const received = receiverRender(batch);

  let lastBy = -1;

  function causeOf({ component, before, after }: Render, index: number, { earliest, latest }: Window): Cause {
    const deliveries = answered[index] ?? [];
    // One that came before the earliest moment was declined. So, most likely, was one from before the last render's cause.
    const timely = deliveries.filter(({ by }) => by >= earliest || by === -1);
    const certain = timely.filter(({ outcome }) => outcome !== 'unknown');
    const sure = certain.find(({ by }) => by >= Math.min(lastBy, latest)) ?? certain.at(-1);
    const first = sure ?? timely[0];
    if (!before) return { kind: 'created', by: first?.by ?? -1, deliveries };
    if (batch.trigger.hotReload) return { kind: 'hot-reload', by: first?.by ?? -1, deliveries };
    if (after.lost === 'source' || !supplies(batch.renderer, 'values')) return { kind: 'unknown', deliveries };

    const isFromHandler = earliest === -1 && (latest === -1 || !sure) && before.origin?.batch !== batch.number;
    if (isFromHandler && (index === received || callbacks.get(component)))
      return { kind: 'event', by: -1, deliveries, callback: callbacks.get(component) };
    if (first && (first.by <= latest || first.by === -1 || (sure && latest >= 0))) {
      const outcome = first.outcome === 'unknown' ? (first.provider ? 'notified' : 'passed') : first.outcome;
      const kind = outcome === 'skipped' ? 'self' : KINDS[outcome];
      return { kind, by: first.by, deliveries, ...((!sure || first.provider === 'root') && { inferred: true }) };
    }
    return { kind: 'self', by: earliest === latest ? latest : undefined, deliveries };
  }

  const causes = batch.renders.map((render, index) => {
    const cause = causeOf(render, index, windows[index] ?? { earliest: -1, latest: index - 1 });
    lastBy = cause.by ?? lastBy;
    return cause;
  });
  return { causes, ...rest };
});

/** The changes to show for a render: those that can be seen or, when there are none, all that defeated the skip. */
export function tellingChanges(deliveries: readonly Delivery[]): Change[] {
  const all = deliveries.flatMap(({ changes }) => changes);
  const visible = all.filter(isVisible);
  const sure = all.filter(({ reason }) => reason !== 'unknown');
  return visible.length ? visible : sure.length ? sure : all;
}

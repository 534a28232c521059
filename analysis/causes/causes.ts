import { memoised } from '../../common/cached.ts';
import { componentById, supplies, type Component, type RecordedBatch, type Render } from '../../recording/model.ts';
import { deliveriesIn, type BatchDeliveries } from './batch-deliveries.ts';
import { isCallback, isVisible, type Change } from './change-detection.ts';
import type { Delivery } from './deliveries.ts';
import { queueWindows, receiverRender, type QueueWindow } from './queue-order.ts';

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

export interface BatchCauses extends Omit<BatchDeliveries, 'answered'> {
  /** By render. */
  causes: Cause[];
}

/** What is worked out once for a batch, and read for each of its renders. */
interface Evidence {
  batch: RecordedBatch;
  answered: Delivery[][];
  windows: QueueWindow[];
  callbacks: Map<Component, Cause['callback']>;
  /** The index of the render that the event's dispatch itself asked for. */
  dispatched: number;
}

/** The components that an event's receiver can call back, directly or in turn, through `EventCallback` parameters. */
function callbacksFrom(batch: RecordedBatch): Evidence['callbacks'] {
  const { trigger, dispatch, moment } = batch;
  const reached: Evidence['callbacks'] = new Map();
  if (!trigger.event || trigger.followUp) return reached;
  const receiver = componentById(batch, dispatch?.receiver ?? trigger.component);
  if (receiver) reached.set(receiver, undefined);
  for (const holder of reached.keys()) {
    for (const { name, value } of holder.values.at(moment - 1)?.parameters ?? []) {
      const target = isCallback(value) ? componentById(batch, value.component) : undefined;
      if (target && !reached.has(target)) reached.set(target, { holder, name });
    }
  }
  return reached;
}

const isCertain = ({ outcome }: Delivery): boolean => outcome !== 'unknown';

/** The delivery most likely to have made a component ask to render. `lastBy` is the cause of the render before. */
function likeliestDelivery(deliveries: Delivery[], window: QueueWindow, lastBy: number): Delivery | undefined {
  // One that came before the earliest moment was declined. So, most likely, was one from before the last render's cause.
  const timely = deliveries.filter(({ by }) => by >= window.earliest || by === -1);
  const certain = timely.filter(isCertain);
  const since = Math.min(lastBy, window.latest);
  return certain.find(({ by }) => by >= since) ?? certain.at(-1) ?? timely[0];
}

const KINDS = { created: 'created', passed: 'parameters', notified: 'cascade', skipped: 'self' } as const;

function kindOf({ outcome, provider }: Delivery): CauseKind {
  if (outcome !== 'unknown') return KINDS[outcome];
  return provider ? 'cascade' : 'parameters';
}

function causeFromDelivery(delivery: Delivery, deliveries: Delivery[]): Cause {
  const cause: Cause = { kind: kindOf(delivery), by: delivery.by, deliveries };
  if (!isCertain(delivery) || delivery.provider === 'root') cause.inferred = true;
  return cause;
}

function causeOf({ component, before, after }: Render, index: number, evidence: Evidence, lastBy: number): Cause {
  const { batch, answered, windows, callbacks, dispatched } = evidence;
  const deliveries = answered[index] ?? [];
  const window = windows[index] ?? { earliest: -1, latest: index - 1 };
  const likeliest = likeliestDelivery(deliveries, window, lastBy);
  if (!before) return { kind: 'created', by: likeliest?.by ?? -1, deliveries };
  if (batch.trigger.hotReload) return { kind: 'hot-reload', by: likeliest?.by ?? -1, deliveries };
  if (after.lost === 'source' || !supplies(batch.renderer, 'values')) return { kind: 'unknown', deliveries };

  const { earliest, latest } = window;
  const isSure = !!likeliest && isCertain(likeliest);
  const isAskedBeforeRenders = earliest === -1 && (latest === -1 || !isSure);
  const isFirstInBatch = before.origin?.batch !== batch.number;
  if (isAskedBeforeRenders && isFirstInBatch) {
    const callback = callbacks.get(component);
    if (index === dispatched || callback) return { kind: 'event', by: -1, deliveries, callback };
  }
  if (likeliest) {
    const cameInTime = likeliest.by <= latest || likeliest.by === -1;
    if (cameInTime || (isSure && latest >= 0)) return causeFromDelivery(likeliest, deliveries);
  }
  return { kind: 'self', by: earliest === latest ? latest : undefined, deliveries };
}

export const causesOf = memoised((batch: RecordedBatch): BatchCauses => {
  const { deliveries, made, answered } = deliveriesIn(batch);
  const evidence: Evidence = {
    batch,
    answered,
    windows: queueWindows(batch, answered),
    callbacks: callbacksFrom(batch),
    dispatched: receiverRender(batch),
  };
  let lastBy = -1;
  const causes = batch.renders.map((render, index) => {
    const cause = causeOf(render, index, evidence, lastBy);
    lastBy = cause.by ?? lastBy;
    return cause;
  });
  return { causes, deliveries, made };
});

/** The changes to show for a render: those that can be seen or, when there are none, all that kept Blazor from skipping it. */
export function tellingChanges(deliveries: readonly Delivery[]): Change[] {
  const all = deliveries.flatMap(({ changes }) => changes);
  const visible = all.filter(isVisible);
  if (visible.length) return visible;
  const sure = all.filter(({ reason }) => reason !== 'unknown');
  return sure.length ? sure : all;
}

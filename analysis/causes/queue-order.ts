import type { RecordedBatch } from '../../recording/model.ts';
import type { Delivery } from './deliveries.ts';

/** The first and last render during which one may have been asked for. -1 stands for the time before the first. */
export interface QueueWindow {
  earliest: number;
  latest: number;
}

/** The index of the render that an event's dispatch itself asks for. */
export function receiverRender({ trigger, dispatch, renders }: RecordedBatch): number {
  const receiver = dispatch ? dispatch.receiver : trigger.component;
  if (!trigger.event || trigger.followUp || receiver === undefined) return -1;
  return renders.findIndex(({ component }) => component.info.id === receiver);
}

/**
 * When each render was asked for. The .NET part sees that. Otherwise the order tells much, since Blazor's queue is first
 * in, first out: a render was asked for no sooner than any before it, and no later than any after it.
 */
export function queueWindows(batch: RecordedBatch, answered: Delivery[][]): QueueWindow[] {
  const { renders, number, dispatch } = batch;
  let earliest = -1;
  const windows = renders.map(({ component, before, queuedBy }, index): QueueWindow => {
    if (queuedBy !== undefined && queuedBy < index) return { earliest: queuedBy, latest: queuedBy };
    const sure = answered[index]?.filter(({ outcome }) => outcome !== 'unknown') ?? [];
    const creation = sure.find(({ outcome }) => outcome === 'created');
    if (creation) earliest = Math.max(earliest, creation.by);
    // While a `ComponentBase` waits in the queue, it is not added again. The empty render of an error boundary is.
    const origin = before?.origin;
    const isRepeat = origin?.batch === number;
    if (isRepeat && !component.info.bare && before?.content.length) earliest = Math.max(earliest, origin.index);
    // It may have declined any delivery but the last, and that one too if it came too soon.
    const last = creation ?? sure.at(-1);
    const by = last?.by ?? index - 1;
    return { earliest, latest: by < earliest ? index - 1 : by };
  });

  const receiver = windows[receiverRender(batch)];
  if (receiver?.earliest === -1 && !dispatch?.overridden) receiver.latest = -1;
  let latest = Infinity;
  for (const window of windows.toReversed()) {
    latest = Math.min(latest, window.latest);
    window.latest = latest;
  }
  return windows;
}

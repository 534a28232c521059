import type { Batch } from '../../protocol/batch.ts';
import type { ComponentInfo } from '../../protocol/components.ts';
import { createdBy, rounded, type BatchContent } from '../batch/batch-content.ts';
import { stampBatch } from '../batch/performance-track.ts';
import type { Roots } from '../dom/roots.ts';
import { addExtras } from '../dotnet-bridge/add-extras.ts';
import type { DotnetBatch } from '../dotnet-bridge/dotnet-messages.ts';
import type { Arrival } from './pending-batches.ts';
import type { SentEvent, SentEvents } from './sent-events.ts';
import { decodeBatch } from './wire-batch.ts';

/** Finds the event that a batch answers, and marks it so that no later batch takes it. */
function claimEvent(candidates: SentEvent[], record: DotnetBatch | undefined): SentEvent | undefined {
  const event = candidates.find(({ isAnswered, handler }) => {
    if (isAnswered) return false;
    return !record || (handler === record.handlerId && !record.trigger.followUp);
  });
  if (event) event.isAnswered = true;
  return event;
}

/**
 * Makes a circuit's batches for the reader. The wire says when each came. Its content is the .NET part's record of it
 * where there is one, and is otherwise decoded from the wire.
 */
export class BatchAssembler {
  /** The live components. It outlasts a pause, which the wire alone survives if no batch comes meanwhile. */
  private live = new Set<number>();

  constructor(
    private readonly roots: Roots,
    private readonly events: SentEvents,
  ) {}

  /** Begins again from the components of a snapshot. */
  reset(components: ComponentInfo[]): void {
    this.live = new Set(components.map(({ id }) => id));
  }

  decode(bytes: Uint8Array): BatchContent {
    const { renders, disposed } = decodeBatch(bytes);
    return { renders, disposed, created: createdBy(renders, this.live), values: [] };
  }

  /** Call once for each batch, in order. */
  assemble({ bytes, time, candidates, ...rest }: Arrival, record: DotnetBatch | undefined): Batch {
    const began = performance.now();
    const content = record?.content ?? this.decode(bytes);
    this.roots.label(content.created);
    for (const { id } of content.created) this.live.add(id);
    for (const id of content.disposed) this.live.delete(id);

    const event = claimEvent(candidates, record);
    const batch: Batch = {
      ...rest,
      ...content,
      time: rounded(time),
      bytes: bytes.length,
      trigger: event ? { event: event.name, inferred: true } : {},
      dispatch: event && { handler: event.handler, entered: event.entered },
      roundTripMs: event && rounded(time - event.time),
      hookMs: rounded(performance.now() - began),
    };
    const whole = record ? addExtras(batch, record, this.events.nameOf(record.handlerId)) : batch;
    // The timeline shows the round trip as it happened. The reader gets it without the .NET part's own time.
    stampBatch(whole, 0);
    if (record && whole.roundTripMs) whole.roundTripMs = rounded(Math.max(0, whole.roundTripMs - record.ownMs));
    return whole;
  }
}

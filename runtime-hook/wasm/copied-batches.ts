import { createdBy, type BatchContent } from '../batch/batch-content.ts';
import { decodeBatch } from '../server/wire-batch.ts';

/** The out-of-process renderer passes a copy of each batch. That has no address, and so leads to nothing in the heap. */
export class CopiedBatches {
  private readonly live = new Set<number>();

  read(bytes: Uint8Array): BatchContent {
    const { renders, disposed } = decodeBatch(bytes, true);
    const created = createdBy(renders, this.live);
    for (const { id } of created) this.live.add(id);
    for (const id of disposed) this.live.delete(id);
    return { renders, disposed, created, values: [] };
  }
}

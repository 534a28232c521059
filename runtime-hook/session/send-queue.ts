import type { Batch } from '../../protocol/batch.ts';

const MOST_WAITING = 32;
const LONGEST_WAIT_MS = 250;
/** In frames and edits. Less than this takes too little time to be worth putting off. */
const LARGE_BATCH = 200;

export function isLarge({ renders }: Batch): boolean {
  let size = 0;
  for (const { edits, frames } of renders) {
    size += edits.length + (frames?.length ?? 1);
    if (size > LARGE_BATCH) return true;
  }
  return false;
}

/** Puts the sending of large batches off until the page has been drawn, and keeps everything in order. */
export class SendQueue {
  private readonly waiting: (() => void)[] = [];

  get isEmpty(): boolean {
    return !this.waiting.length;
  }

  defer(send: () => void): void {
    if (this.isEmpty) requestIdleCallback(this.flush, { timeout: LONGEST_WAIT_MS });
    this.waiting.push(send);
    if (this.waiting.length > MOST_WAITING) this.flush();
  }

  readonly flush = (): void => {
    for (const send of this.waiting.splice(0)) send();
  };
}

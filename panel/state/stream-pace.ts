/** Batches that follow each other more closely than this are one stream. */
const STREAM_GAP_MS = 200;
/** A click and what it leads to is not yet a stream. */
const SHORTEST_STREAM = 6;

/** Tells when batches come in a stream, as while the user types. The panel then leaves the processor to the app. */
export class StreamPace {
  private last = -Infinity;
  private length = 0;

  get isStreaming(): boolean {
    return this.length >= SHORTEST_STREAM && !this.isPaused();
  }

  noteBatch(): void {
    this.length = this.isPaused() ? 1 : this.length + 1;
    this.last = performance.now();
  }

  /** Runs the work when the stream pauses, and after `mostMs` if it does not. */
  afterStream(work: () => void, mostMs: number): void {
    if (!this.isStreaming || mostMs <= 0) return work();
    const step = Math.min(mostMs, STREAM_GAP_MS);
    setTimeout(() => this.afterStream(work, mostMs - step), step);
  }

  private isPaused(): boolean {
    return performance.now() - this.last > STREAM_GAP_MS;
  }
}

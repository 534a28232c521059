import type { FromPage } from './port-messages.ts';

/** The browser refuses a message of more than 64 MiB, and passes on many small ones sooner than a few large ones. */
const PIECE_LENGTH = 60_000;
/** What a message weighs apart from its characters. */
const OVERHEAD = 2000;
const MARK_EVERY = 1 << 20;
const MOST_UNCONFIRMED = 8 << 20;

/**
 * Sends the hook's messages through one port. The browser would queue them without limit, so marks go between them,
 * and the panels confirm each mark when they get to it.
 */
export class Flow {
  /** Nothing is taken until the panels have caught up. */
  isBehind = false;
  /** The weight before each mark that is still to be confirmed. */
  private readonly marks: number[] = [];
  private unmarked = 0;

  constructor(private readonly post: (message: FromPage) => void) {}

  /** False when it was not taken. */
  send(json: string): boolean {
    // One message may be of any size, or a large snapshot would put every panel behind.
    const unconfirmed = this.marks.reduce((sum, weight) => sum + weight, 0);
    const backlog = unconfirmed - Math.max(0, ...this.marks);
    if (!this.isBehind && backlog > MOST_UNCONFIRMED) {
      this.isBehind = true;
      this.post({ kind: 'behind' });
    }
    if (this.isBehind) return false;

    for (let start = 0; start < json.length;) {
      let end = start + PIECE_LENGTH;
      const splitsSurrogatePair = (json.codePointAt(end - 1) ?? 0) > 0xffff;
      if (splitsSurrogatePair) end++;
      this.post({ kind: 'piece', start, length: json.length, text: json.slice(start, end) });
      start = end;
    }
    this.unmarked += json.length + OVERHEAD;
    if (this.unmarked >= MARK_EVERY) {
      this.marks.push(this.unmarked);
      this.unmarked = 0;
      this.post({ kind: 'mark' });
    }
    return true;
  }

  /** True when that ends a time of being behind. */
  confirm(): boolean {
    this.marks.shift();
    const hasCaughtUp = this.isBehind && !this.marks.length;
    if (hasCaughtUp) this.isBehind = false;
    return hasCaughtUp;
  }
}

/** In characters. An entry counts as some more than its text, for its place in the table. */
const ROOM = 16_000_000;
const FOR_EACH = 32;

/**
 * Numbers texts from 1, in the order in which they first come. So a number tells what a text is equal to, and nothing
 * of what it is.
 */
export class Numbering {
  private readonly numbers = new Map<string, number>();
  private readonly counts = new Map<string, number>();

  constructor(private room = ROOM) {}

  /** Each group counts by itself. Once the table is full a new text gets no number, since none may ever get two. */
  numberOf(text: string, group = ''): number | undefined {
    const key = `${group.length} ${group}${text}`;
    const known = this.numbers.get(key);
    if (known !== undefined || key.length + FOR_EACH > this.room) return known;
    const number = (this.counts.get(group) ?? 0) + 1;
    this.room -= key.length + FOR_EACH;
    this.counts.set(group, number);
    this.numbers.set(key, number);
    return number;
  }
}

import type { Dispatch } from '../../protocol/batch.ts';
import { dispatchedEvent } from '../batch/dispatched-event.ts';
import type { FieldWatch } from '../dom/field-watch.ts';

const MOST_REMEMBERED = 64;
/** Most events are answered sooner, and need no message of their own. */
const QUICK_MS = 200;

export interface SentEvent {
  call: string;
  name: string;
  handler: number;
  time: number;
  entered?: Dispatch['entered'];
  /** A batch has come since it was sent. */
  isAnswered?: true;
  /** The server has finished handling it. */
  isDone?: true;
}

/** The events that the page has lately sent to the server, which handles them in order. */
export class SentEvents {
  private readonly events: SentEvent[] = [];
  /** Those that have had neither their end nor any batch, whichever event that batch was for. */
  private open: SentEvent[] = [];

  private timer: ReturnType<typeof setTimeout> | undefined;
  private hasTold = false;

  /** `onOldest` hears of the oldest open event when that is slow to be answered, and then that it is over. */
  constructor(private readonly onOldest: (event: SentEvent | undefined) => void) {}

  add(call: string, argsJson: string, time: number, fields: FieldWatch): void {
    const event = dispatchedEvent(argsJson);
    if (!event) return;
    const sent = { ...event, call, time, entered: fields.enteredWith(event.name) };
    this.events.push(sent);
    if (this.open.length < MOST_REMEMBERED) this.setOpen([...this.open, sent]);
    if (this.events.length > MOST_REMEMBERED) this.events.shift();
  }

  finish(call: string): void {
    const event = this.events.find((each) => each.call === call);
    if (event) event.isDone = true;
    this.setOpen(this.open.filter((each) => each.call !== call));
  }

  noteBatch(): void {
    this.setOpen(this.open.slice(1));
  }

  /** Their answers will not be heard. */
  abandon(): void {
    this.setOpen([]);
  }

  /** The events that may have begun a batch that arrives now, oldest first. */
  candidates(): SentEvent[] {
    return this.events.filter(({ isDone, isAnswered }) => !isDone && !isAnswered);
  }

  /** A handler serves one kind of event, so any dispatch to it gives the name. */
  nameOf(handler: number | undefined): string | undefined {
    return this.events.findLast((event) => event.handler === handler)?.name;
  }

  private setOpen(open: SentEvent[]): void {
    const hasChanged = open[0] !== this.open[0];
    this.open = open;
    if (!hasChanged) return;
    clearTimeout(this.timer);
    if (this.hasTold) this.onOldest(undefined);
    this.hasTold = false;
    if (!open[0]) return;
    this.timer = setTimeout(() => {
      this.hasTold = true;
      this.onOldest(this.open[0]);
    }, QUICK_MS);
  }
}

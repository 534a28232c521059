import type { Dispatch } from '../../protocol/batch.ts';
import { dispatchedEvent } from '../batch/dispatched-event.ts';
import type { FieldWatch } from '../dom/field-watch.ts';

const MOST_REMEMBERED = 64;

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

  add(call: string, argsJson: string, time: number, fields: FieldWatch): void {
    const event = dispatchedEvent(argsJson);
    if (!event) return;
    this.events.push({ ...event, call, time, entered: fields.entryOf(event.name) });
    if (this.events.length > MOST_REMEMBERED) this.events.shift();
  }

  finish(call: string): void {
    const event = this.events.find((each) => each.call === call);
    if (event) event.isDone = true;
  }

  /** The events that may have begun a batch that arrives now, oldest first. */
  candidates(): SentEvent[] {
    return this.events.filter(({ isDone, isAnswered }) => !isDone && !isAnswered);
  }

  /** A handler serves one kind of event, so any dispatch to it gives the name. */
  nameOf(handler: number | undefined): string | undefined {
    return this.events.findLast((event) => event.handler === handler)?.name;
  }
}

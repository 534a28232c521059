import type { Dispatch, Trigger } from '../../protocol/batch.ts';

export interface DescribedEvent {
  trigger: Trigger;
  dispatch: Dispatch;
  began: number;
}

/**
 * Ties batches to events. Blazor handles an event, and the batch that answers it, inside the call that dispatches it.
 * An event raised while that batch is applied, such as the blur of a removed input, is queued inside .NET and handled
 * before the same call returns.
 */
export class Triggers {
  /** Set while Blazor applies a batch to the page. */
  applying = false;
  private depth = 0;
  private current: DescribedEvent | undefined;
  private answered = false;
  private queued: DescribedEvent[] = [];

  /** The component whose handler is running. */
  get handling(): number | undefined {
    return this.current?.trigger.component;
  }

  get isIdle(): boolean {
    return this.depth === 0 && !this.applying;
  }

  /** A call into .NET begins: an event's dispatch, or without `event` anything else. */
  enter(event: DescribedEvent | undefined): void {
    this.depth++;
    if (this.depth === 1 && !this.applying) {
      this.current = event;
      this.answered = false;
    } else if (event) this.queued.push(event);
  }

  leave(): void {
    this.depth--;
    if (this.depth === 0 && !this.applying) this.current = undefined;
  }

  /** Call when control has returned to the browser, by which time .NET has emptied its queue. */
  settle(): void {
    this.queued = [];
  }

  /** The trigger of the batch that arrives at `now`, and whose first render is of `firstRendered`. */
  take(firstRendered: number | undefined, now: number): { trigger: Trigger; dispatch?: Dispatch; dotnetMs?: number } {
    if (this.queued.length && (this.answered || !this.current)) {
      // The queue cannot be watched. A queued event is credited only with a batch that begins with its own receiver.
      const index = this.queued.findIndex(
        ({ dispatch: { receiver } }) => receiver !== undefined && receiver === firstRendered,
      );
      this.current = undefined;
      const event = this.queued.splice(0, index + 1).at(-1);
      return { trigger: event?.trigger ?? {}, dispatch: event?.dispatch };
    }
    if (!this.current) return { trigger: {} };
    const { trigger, dispatch, began } = this.current;
    if (this.answered) return { trigger: { ...trigger, followUp: true }, dispatch };
    this.answered = true;
    return { trigger, dispatch, dotnetMs: now - began };
  }
}

import type { Origin } from '../../protocol/trace.ts';
import { now } from '../trace/trace-log.ts';

/** How long after a key the app may still be answering it, as it does after a debounce. */
const ECHO_MS = 2000;
/** A handler that is still running after this long is waiting for something else. */
const LONGEST_HANDLER_MS = 10_000;
const MOST_PERIODS = 32;

const KEY_EVENTS = ['keydown', 'keypress', 'keyup', 'beforeinput', 'input', 'compositionupdate'];
const ENDING_EVENTS = ['focusout', 'change', 'pointerdown', 'click', 'submit'];
/** They put nothing into the field, and what they set going is what the user wants to see. */
const ENDING_KEYS = ['Enter', 'Tab', 'Escape'];

/** A run of keys in one sensitive field. */
interface Period {
  field: Element;
  start: number;
  lastKey: number;
  /** When the user turned to something else. */
  ended: number;
  /** By origin, when each call into .NET that it made was answered. */
  calls: Map<string, number>;
}

const endOf = ({ lastKey, ended }: Period): number => Math.min(ended, lastKey + ECHO_MS);

/** Knows when keys were pressed in sensitive fields, and whether .NET heard of them. */
export class KeyPresses {
  /** Grows with each call into .NET that a key has made. */
  heard = 0;
  private readonly periods: Period[] = [];
  /** A key can come up after the focus has moved on. */
  private readonly held = new Map<string, Element>();

  private lastEvent: Event | undefined;

  constructor(private readonly isSensitive: (field: Element) => boolean) {}

  get hasAny(): boolean {
    return this.periods.length > 0;
  }

  watch(): void {
    for (const name of KEY_EVENTS) addEventListener(name, (event) => this.noteKey(event), true);
    for (const name of ENDING_EVENTS) addEventListener(name, () => this.noteEnding(), true);
  }

  /** A listener that was added before the hook's may be calling .NET right now. */
  catchUp(): void {
    const { event } = window;
    if (event?.type === 'keydown' && event.currentTarget === window) this.noteKey(event);
  }

  noteOrigin({ id, kind, start, ms }: Origin): void {
    if (kind !== 'event' && kind !== 'interop') return;
    const period = this.periods.findLast((each) => start >= each.start && start < endOf(each));
    if (!period) return;
    if (!period.calls.has(id)) this.heard++;
    period.calls.set(id, start + Math.min(ms ?? Infinity, LONGEST_HANDLER_MS));
  }

  /** What removes the field, as a form that submits itself at the last digit does, is the app's next screen. */
  noteRemoval(time: number): void {
    const period = this.periods.at(-1);
    if (!period || period.field.isConnected || time < period.start) return;
    period.ended = Math.min(period.ended, time);
    for (const [id, answered] of period.calls) period.calls.set(id, Math.min(answered, time));
  }

  /** Whether what .NET renders at this time may be its answer to a key. */
  isAnswering(time: number): boolean {
    return this.periods.some(
      (period) =>
        period.calls.size > 0 &&
        time >= period.start &&
        (time < endOf(period) || [...period.calls.values()].some((answered) => time < answered)),
    );
  }

  /** Whether .NET may have answered a key at any point after this time. */
  hasAnsweredSince(time: number): boolean {
    return this.periods.some(
      (period) => period.calls.size > 0 && time < Math.max(endOf(period), ...period.calls.values()),
    );
  }

  /** Whether a call that was open between these times may have carried a key. */
  isNear(start: number, end = start): boolean {
    const isOpen = ({ field, ended }: Period): boolean => ended === Infinity && field.isConnected;
    return (
      this.isAnswering(start) ||
      this.periods.some((period) => end >= period.start && (isOpen(period) || start <= period.lastKey + ECHO_MS))
    );
  }

  private noteKey(event: Event): void {
    const { key = '', code = '' } = event as Partial<KeyboardEvent>;
    const [target] = event.composedPath();
    const isInField = target instanceof Element && target.matches('input, textarea') && this.isSensitive(target);
    if (ENDING_KEYS.includes(key) && !(event as KeyboardEvent).isComposing) {
      if (event.type === 'keydown') this.end();
    } else if (event.type === 'keyup') {
      this.noteRelease(code, event);
    } else if (isInField) {
      if (event.type === 'keydown') this.held.set(code, target);
      this.extend(target, event);
    } else if (event.type === 'keydown') {
      this.held.delete(code);
    }
  }

  /** A script may answer a key with a `change`, or by moving the focus, before .NET has heard of that key. */
  private noteEnding(): void {
    const period = this.periods.at(-1);
    if (period && this.lastEvent?.eventPhase) this.endSoon(period);
    else this.end();
  }

  private endSoon(period: Period): void {
    const { lastKey } = period;
    setTimeout(() => {
      if (period.lastKey === lastKey) period.ended = Math.min(period.ended, now());
    });
  }

  private noteRelease(code: string, event: Event): void {
    const field = this.held.get(code);
    if (!field) return;
    this.held.delete(code);
    const hadEnded = this.periods.at(-1)?.ended !== Infinity;
    const period = this.extend(field, event);
    if (hadEnded) this.endSoon(period);
  }

  private extend(field: Element, event: Event): Period {
    let period = this.periods.at(-1);
    if (period?.field !== field || period.ended !== Infinity) {
      this.end();
      // The event's own time comes before that of any listener.
      const start = Math.min(event.timeStamp, now()) - 0.01;
      period = { field, start, lastKey: start, ended: Infinity, calls: new Map() };
      this.periods.push(period);
      if (this.periods.length > MOST_PERIODS) this.periods.shift();
    }
    period.lastKey = now();
    this.lastEvent = event;
    return period;
  }

  private end(): void {
    const period = this.periods.at(-1);
    if (period?.ended === Infinity) period.ended = now();
  }
}

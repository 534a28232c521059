import { delay } from '../../common/delay.ts';
import { messageOf } from '../../common/error-message.ts';
import type { TestPage } from '../api/api-types.ts';
import { OpenRequests } from './open-requests.ts';

const POLL_MS = 25;

/** Polls until `isDone` holds. False when the time runs out first. */
export async function waitUntil(
  isDone: () => boolean | Promise<boolean>,
  limitMs: number,
  signal: AbortSignal,
): Promise<boolean> {
  const deadline = performance.now() + limitMs;
  while (!(await isDone())) {
    if (performance.now() > deadline) return false;
    await delay(POLL_MS, signal);
  }
  return true;
}

/** Work that has been open this long is taken to run in the background, as a stream or a timer's loop does. */
export const PENDING_MS = 10_000;

export interface Patience {
  /** How long nothing must happen. */
  quietMs: number;
  limitMs: number;
  /** How long a request, or a component's loading, is waited for. */
  pendingMs: number;
  /** The same for an event's handler. */
  handlerMs: number;
}

/** The page or its browser has gone. */
export class PageGone extends Error {}

/** `blocked`: the page, or its server, did not answer. */
export type Outcome = 'settled' | 'busy' | 'blocked';

const NO_ANSWER = Symbol('no answer');
const WATCH_MS = 250;

/** Knows when the page last did something that can lead to a render. */
export class Activity {
  private last = performance.now();
  private readonly requests: OpenRequests;

  constructor(private readonly page: TestPage) {
    this.requests = new OpenRequests(page);
  }

  note(): void {
    this.last = performance.now();
  }

  /** Requests that lead to no render, as a poll's, count only for `pendingMs` after the last one. */
  isQuietFor(ms: number, pendingMs: number): boolean {
    const now = performance.now();
    const isLoading = now - this.requests.lastEnd < ms || this.requests.hasYoungerThan(pendingMs);
    return now - this.last >= (isLoading ? Math.max(ms, pendingMs) : ms);
  }

  /** `isReady` is a further condition, and may throw. */
  async settle(patience: Patience, signal: AbortSignal, isReady = (): boolean => true): Promise<Outcome> {
    const { quietMs, limitMs, pendingMs, handlerMs } = patience;
    const deadline = performance.now() + limitMs;
    const isQuiet = (): boolean => isReady() && this.isQuietFor(quietMs, pendingMs);
    let outcome: Outcome = 'busy';
    // A page deep in one long render sends nothing either, so it must also answer.
    const hasEnded = async (): Promise<boolean> => {
      if (!isQuiet()) return false;
      const timeLeft = Math.max(deadline - performance.now(), WATCH_MS);
      const isIdle = await this.ask(
        `(async () => !(await window.__renderscope?.isBusy(${pendingMs}, ${handlerMs})))()`,
        timeLeft,
      );
      if (isIdle === NO_ANSWER) outcome = 'blocked';
      else if (isIdle && isQuiet()) outcome = 'settled';
      else if (!isIdle) this.note();
      return outcome !== 'busy';
    };
    this.note();
    await waitUntil(hasEnded, limitMs, signal);
    return outcome;
  }

  /** Runs an action, and gives up on it if the page meanwhile does not answer for `limitMs`. True if it finished. */
  async completes(action: () => unknown, limitMs: number): Promise<boolean> {
    const finished = new AbortController();
    const watch = async (): Promise<boolean> => {
      for (;;) {
        await delay(WATCH_MS, finished.signal);
        if ((await this.ask('0', limitMs)) === NO_ANSWER) return false;
      }
    };
    try {
      return await Promise.race([Promise.resolve(action()).then(() => true), watch()]);
    } finally {
      finished.abort();
    }
  }

  /** Undefined when the document was replaced meanwhile. */
  private async ask(script: string, limitMs: number): Promise<unknown> {
    const answered = new AbortController();
    try {
      return await Promise.race([this.page.evaluate(script), delay(limitMs, answered.signal).then(() => NO_ANSWER)]);
    } catch (error) {
      if (/(Session|Connection|been) closed|crashed|detached Frame/i.test(messageOf(error))) throw new PageGone();
      return undefined;
    } finally {
      answered.abort();
    }
  }
}

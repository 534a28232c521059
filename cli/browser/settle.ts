import { setTimeout as delay } from 'node:timers/promises';
import type { HTTPRequest, Page } from 'puppeteer-core';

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
    await delay(POLL_MS, undefined, { signal });
  }
  return true;
}

/** A request that has been open this long is a stream or a long poll, and no sign that a render is coming. */
const LONG_REQUEST_MS = 5000;

/** Knows when the page last did something that can lead to a render. */
export class Activity {
  private last = performance.now();
  private readonly requests = new Map<HTTPRequest, number>();

  constructor(private readonly page: Page) {
    const end = (request: HTTPRequest): void => {
      if (this.requests.delete(request)) this.note();
    };
    page.on('request', (request) => this.requests.set(request, performance.now()));
    page.on('requestfinished', end).on('requestfailed', end);
  }

  note(): void {
    this.last = performance.now();
  }

  isQuietFor(ms: number): boolean {
    const now = performance.now();
    return now - this.last >= ms && [...this.requests.values()].every((began) => now - began > LONG_REQUEST_MS);
  }

  /** False when the page is still busy after `limitMs`. */
  async settle(quietMs: number, limitMs: number, signal: AbortSignal): Promise<boolean> {
    this.note();
    const isQuiet = (): boolean => this.isQuietFor(quietMs);
    // A page deep in one long render sends nothing either, so it must also answer.
    const answers = (): Promise<boolean> =>
      Promise.race([
        this.page.evaluate('0').then(
          () => true,
          () => false,
        ),
        delay(quietMs + POLL_MS, false, { ref: false }),
      ]);
    return waitUntil(async () => isQuiet() && (await answers()) && isQuiet(), limitMs, signal);
  }
}

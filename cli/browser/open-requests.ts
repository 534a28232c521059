import type { TestPage } from '../api/api-types.ts';

/** What a request of Puppeteer's and one of Playwright's have in common. */
interface Request {
  url(): string;
  resourceType(): string;
}

interface Emitter {
  on?(event: string, listener: (request: Request) => void): unknown;
}

/** These stay open by design. SignalR adds the time to each of its long polls. */
const isStream = (request: Request): boolean =>
  /^(eventsource|websocket|media)$/.test(request.resourceType()) || /[?&]id=.*&_=\d+$/.test(request.url());

/** Follows a page's requests from outside it, so that none is touched. */
export class OpenRequests {
  private readonly began = new Map<Request, number>();
  /** When the last one ended. */
  lastEnd = -Infinity;

  constructor(page: TestPage) {
    const emitter = page as Emitter;
    emitter.on?.('request', (request) => isStream(request) || this.began.set(request, performance.now()));
    for (const event of ['requestfinished', 'requestfailed']) {
      emitter.on?.(event, (request) => {
        if (this.began.delete(request)) this.lastEnd = performance.now();
      });
    }
  }

  hasYoungerThan(ms: number): boolean {
    return [...this.began.values()].some((began) => performance.now() - began < ms);
  }
}

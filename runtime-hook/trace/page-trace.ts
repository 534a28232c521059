import type { SendQueue } from '../session/send-queue.ts';
import type { SessionContext } from '../session/session-context.ts';
import { PageRequests, type PageListener } from './page-requests.ts';
import { now, TraceLog } from './trace-log.ts';

/** Both renderers of a page hear of one navigation, and an enhanced one has made its request by then. */
const SAME_NAVIGATION_MS = 10_000;

/** What the page itself does between batches. Nothing of it is in place while nobody records. */
export class PageTrace {
  readonly log: TraceLog;
  readonly requests: PageRequests;
  private last: { id: string; address: string; start: number } | undefined;

  constructor(session: SessionContext, queue: SendQueue, onPage: PageListener) {
    this.log = new TraceLog(
      (trace) => session.send({ kind: 'trace', trace }),
      () => !queue.isEmpty,
    );
    this.requests = new PageRequests(
      this.log,
      (work) => session.guard(work),
      (address) => this.navigate(address),
      onPage,
    );
  }

  start(): void {
    this.log.isOn = true;
    this.requests.start();
  }

  stop(): void {
    this.log.stop();
    this.requests.stop();
  }

  /** A navigation begins. Gives the id of its origin. `after` is the origin whose work asked for it. */
  navigate(address: string, after?: string): string {
    this.last = { id: this.log.newId(), address, start: now() };
    this.log.putOrigin({ ...this.last, kind: 'navigation', after });
    return this.last.id;
  }

  /** A renderer is told of a new address, which may be that of the navigation that has just begun. */
  locate(address: string, after?: string): string {
    const { last } = this;
    const isKnown = last?.address === address && now() - last.start < SAME_NAVIGATION_MS;
    return isKnown ? last.id : this.navigate(address, after);
  }
}

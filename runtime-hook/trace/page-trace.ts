import type { SendQueue } from '../session/send-queue.ts';
import type { SessionContext } from '../session/session-context.ts';
import { Navigations } from './navigations.ts';
import { PageRequests, type PageListener } from './page-requests.ts';
import { TraceLog } from './trace-log.ts';

/** What the page itself does between batches. Nothing of it is in place while nobody records. */
export class PageTrace {
  readonly log: TraceLog;
  readonly requests: PageRequests;
  readonly navigations: Navigations;

  constructor(session: SessionContext, queue: SendQueue, onPage: PageListener) {
    this.log = new TraceLog(
      (trace) => session.send({ kind: 'trace', trace }),
      () => !queue.isEmpty,
    );
    this.navigations = new Navigations(this.log);
    this.requests = new PageRequests(
      this.log,
      (work) => session.guard(work),
      (address) => this.navigations.requested(address),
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
}

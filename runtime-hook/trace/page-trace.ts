import type { SendQueue } from '../session/send-queue.ts';
import type { SessionContext } from '../session/session-context.ts';
import { watchConsole } from './console-lines.ts';
import { Gestures } from './gestures.ts';
import { Navigations } from './navigations.ts';
import { PageRequests, type PageListener } from './page-requests.ts';
import { ServedRequests } from './served-requests.ts';
import { TraceLog } from './trace-log.ts';

/** What the page itself does between batches. Nothing of it is in place while nobody records. */
export class PageTrace {
  readonly log: TraceLog;
  readonly requests: PageRequests;
  readonly navigations: Navigations;
  readonly served: ServedRequests;
  private readonly gestures: Gestures;
  private endConsoleWatch: (() => void) | undefined;

  constructor(
    private readonly session: SessionContext,
    queue: SendQueue,
    onPage: PageListener,
  ) {
    this.log = new TraceLog(
      (trace) => session.send({ kind: 'trace', trace }),
      () => !queue.isEmpty,
    );
    this.gestures = new Gestures((work) => session.guard(work));
    this.log.gestureNow = (address) => this.gestures.now(address);
    this.served = new ServedRequests(this.log);
    this.navigations = new Navigations(this.log);
    this.requests = new PageRequests(
      this.log,
      (work) => session.guard(work),
      (address) => this.navigations.requested(address),
      onPage,
      this.served,
    );
  }

  start(): void {
    this.log.isOn = true;
    this.requests.start();
    this.gestures.start();
    this.endConsoleWatch ??= watchConsole(this.session, this.log, () => this.requests.ownerNow());
  }

  stop(): void {
    this.log.stop();
    this.requests.stop();
    this.gestures.stop();
    this.endConsoleWatch?.();
    this.endConsoleWatch = undefined;
  }
}

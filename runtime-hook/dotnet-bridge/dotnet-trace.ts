import type { Owner, Trace } from '../../protocol/trace.ts';
import { rounded } from '../batch/batch-content.ts';
import type { TraceLog } from '../trace/trace-log.ts';
import type { DotnetMessage } from './dotnet-messages.ts';

/** The two clocks may run at slightly different speeds. */
const DRIFT = 1e-4;

/** Gives what the .NET part has traced the page's clock, and ids that are unique in the page. */
export class DotnetTrace {
  /** The page's time less .NET's, by the message that came quickest. So it includes one way across the network. */
  private offset = Infinity;
  private lastSeen = 0;

  constructor(
    private readonly log: TraceLog,
    private readonly host: string,
    private readonly prefix: string,
  ) {}

  id(local: string): string {
    return this.prefix + local;
  }

  owner(owner: Owner): Owner {
    return { ...owner, origin: this.id(owner.origin), work: owner.work && this.id(owner.work) };
  }

  noteClock(sentAt: number, time: number): void {
    this.offset = Math.min(this.offset + (time - this.lastSeen) * DRIFT, time - sentAt);
    this.lastSeen = time;
  }

  add({ origins, spans, links }: Trace): void {
    const { log, host } = this;
    for (const { id, start, after, work, ...rest } of origins) {
      const ids = { id: this.id(id), after: after && this.id(after), work: work && this.id(work) };
      log.putOrigin({ ...rest, ...ids, host, start: this.time(start) });
    }
    for (const { id, start, began, owner, clashesWith, servedFor, ...rest } of spans) {
      // The package has bounded them, and may send one again.
      log.update({
        ...rest,
        id: this.id(id),
        host,
        start: this.time(start),
        began: began && this.time(began),
        owner: owner && this.owner(owner),
        clashesWith: clashesWith && this.id(clashesWith),
        servedFor: servedFor && this.id(servedFor),
        ...log.fromServer(rest),
      });
    }
    for (const { span, owner } of links) log.link({ span: this.id(span), owner: this.owner(owner) });
  }

  /** Gives a message's own ids and times the page's. */
  place(message: DotnetMessage): DotnetMessage {
    if (message.kind === 'failure') {
      const failures = message.failures.map((each) => ({ ...each, origin: each.origin && this.id(each.origin) }));
      return { ...message, failures };
    }
    if (message.kind !== 'batch' || !message.traced) return message;
    const { origin, rendering, deliveries } = message.traced;
    const traced = {
      origin: this.id(origin),
      rendering: { ...rendering, start: this.time(rendering.start) },
      deliveries,
    };
    return { ...message, traced };
  }

  private time(dotnetTime: number): number {
    return rounded(Math.max(0, dotnetTime + this.offset));
  }
}

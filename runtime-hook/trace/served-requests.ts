import type { ServedRequest } from '../../protocol/dotnet.ts';
import type { Span } from '../../protocol/trace.ts';
import { rounded } from '../batch/batch-content.ts';
import { now, type TraceLog } from './trace-log.ts';

/** Each server on the way that has the .NET part adds one: an id, and how long it had had the request. */
const TIMING = /renderscope-api;desc=(\w{1,64});dur=([\d.]{1,20})/g;
const MOST_REMEMBERED = 500;

/** Fetches what the app's own API did for the page's requests, where its answer says that this is to be had. */
export class ServedRequests {
  /** An answer that comes from a cache names an id again. */
  private readonly asked = new Set<string>();
  private readonly open = new Set<Span>();

  constructor(private readonly log: TraceLog) {}

  follow(request: Span, address: string, timing: string | null | undefined): void {
    for (const [, id = '', ms] of timing?.matchAll(TIMING) ?? []) {
      if (this.asked.has(id)) continue;
      if (this.asked.size >= MOST_REMEMBERED) this.asked.clear();
      this.asked.add(id);
      void this.fetchSpans({ ...request }, address, id, Number(ms));
    }
  }

  hasOpenSince(ms: number): boolean {
    return [...this.open].some(({ start }) => now() - start < ms);
  }

  private async fetchSpans(request: Span, address: string, id: string, serverMs: number): Promise<void> {
    // The two clocks are not set, so the server's time is put in the middle of the request's.
    const offset = request.start + Math.max(0, (request.ms ?? 0) - serverMs) / 2;
    const time = (own: number): number => rounded(own + offset);
    const prefix = `${this.log.newId()}.`;
    this.open.add(request);
    try {
      // Below the request's own path, it passes through the same proxies.
      const { origin, pathname } = new URL(address);
      const reply = await fetch(`${origin}${pathname.replace(/\/$/, '')}/_renderscope/${id}`, {
        credentials: 'include',
      });
      const { spans } = (await reply.json()) as ServedRequest;
      for (const { id: own, start, began, owner, ...rest } of spans)
        this.log.update({
          ...rest,
          id: prefix + own,
          start: time(start),
          began: began && time(began),
          owner: owner && { ...owner, work: owner.work && prefix + owner.work },
          servedFor: request.id,
          ...this.log.fromServer(rest),
        });
    } catch {
      // The request then shows as one bar, as it does for any other server.
    } finally {
      this.open.delete(request);
    }
  }
}

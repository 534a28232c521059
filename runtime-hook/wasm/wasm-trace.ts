import type { Owner } from '../../protocol/trace.ts';
import { rounded } from '../batch/batch-content.ts';
import type { DotnetExtras } from './dotnet-extras.ts';
import type { SessionContext } from '../session/session-context.ts';
import type { PageTrace } from '../trace/page-trace.ts';
import { now } from '../trace/trace-log.ts';
import { SentBytes } from './sent-bytes.ts';

export const HOST = 'WebAssembly';

const SHORTEST_REPORTED_MS = 0.5;
const MOST_UNEXPLAINED = 200;

/**
 * Knows whose work .NET is doing. The page alone knows that while one of its own calls into .NET is on the stack, and
 * otherwise sees only the browser's long tasks. The .NET part always knows.
 */
export class WasmTrace {
  /** Of the outermost call into .NET that is on the stack. */
  origin: string | undefined;
  readonly bytes = new SentBytes();
  private depth = 0;
  /** When .NET showed that it was running, outside any call of the page's. */
  private unexplained: number[] = [];
  private observer: PerformanceObserver | undefined;

  constructor(
    private readonly page: PageTrace,
    private readonly extras: DotnetExtras,
    private readonly session: SessionContext,
  ) {
    page.requests.ownerNow = () => {
      const owner = this.owner();
      return owner && { owner, host: HOST };
    };
  }

  /** Runs a call into .NET. `begin` makes its origin, given the id that the .NET part has for it, and gives the origin's. */
  enter<Result>(name: string, begin: (id: string | undefined) => string | undefined, call: () => Result): Result {
    const isOutermost = this.depth === 0;
    const entered = isOutermost && name ? this.ask('Enter') : null;
    const id = entered ? this.extras.trace.id(entered) : undefined;
    const origin = this.session.guard(() => begin(id));
    this.bytes.passed(!entered);
    const start = now();
    if (isOutermost) this.origin = origin;
    this.depth++;
    try {
      return call();
    } finally {
      this.depth--;
      if (entered) this.ask('Leave');
      if (isOutermost) this.leave(name, start);
    }
  }

  /** Who is calling JavaScript, or making a request. */
  owner(): Owner | undefined {
    const json = this.ask('Owner');
    const owner = json && (JSON.parse(json) as Owner | null);
    if (owner) return this.extras.trace.owner(owner);
    return this.origin === undefined ? undefined : { origin: this.origin };
  }

  /** .NET has rendered a batch, or called JavaScript. */
  noteActivity(): void {
    if (this.depth) return;
    if (this.extras.link?.isTracing) return queueMicrotask(() => this.ask('Leave'));
    this.unexplained = [...this.unexplained.slice(-MOST_UNEXPLAINED), now()];
    if (this.observer || !PerformanceObserver.supportedEntryTypes.includes('longtask')) return;
    this.observer = new PerformanceObserver((list) => this.addTasks(list.getEntries()));
    this.observer.observe({ type: 'longtask' });
  }

  private leave(name: string, start: number): void {
    const { origin } = this;
    const { log } = this.page;
    const ms = rounded(now() - start);
    this.origin = undefined;
    if (origin === undefined || ms < SHORTEST_REPORTED_MS || this.extras.link?.isTracing) return;
    log.add({
      id: log.newId(),
      kind: 'code',
      role: 'call',
      host: HOST,
      name,
      start,
      ms,
      owner: { origin },
      blocks: true,
    });
  }

  private addTasks(tasks: PerformanceEntry[]): void {
    const { log } = this.page;
    for (const { startTime, duration } of tasks) {
      if (!this.unexplained.some((time) => time >= startTime && time <= startTime + duration + 1)) continue;
      const period = { start: rounded(startTime), ms: duration };
      log.add({ ...period, id: log.newId(), kind: 'code', role: 'task', host: HOST, name: '', blocks: true });
    }
    if (log.isOn) return;
    this.observer?.disconnect();
    this.observer = undefined;
  }

  /** Blazor refuses any call while it applies a batch. */
  private ask(method: 'Enter' | 'Leave' | 'Owner'): string | null {
    const { link } = this.extras;
    if (!link?.isTracing || (this.bytes.isWaiting && method !== 'Leave')) return null;
    try {
      const answer = link.target?.invokeMethod(method) ?? null;
      this.bytes.sendAgain();
      return answer;
    } catch {
      return null;
    }
  }
}

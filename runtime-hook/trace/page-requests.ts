import { head } from '../../common/quote.ts';
import type { Span } from '../../protocol/trace.ts';
import { rounded } from '../batch/batch-content.ts';
import type { ServedRequests } from './served-requests.ts';
import { now, type TraceLog } from './trace-log.ts';
import { wrap } from './wrap.ts';

const LONGEST_ADDRESS = 2000;
const MOST_OPEN = 500;
/** Blazor's own files and connection, and the hook's own requests. */
const OF_BLAZOR = /\/_(framework|renderscope)\/|\/_blazor(\/|$)/;

/** Hears the response to each enhanced navigation, with the id of its origin. */
export type PageListener = (response: Response, origin: string | undefined) => void;

/** Makes a span of each `fetch` and `XMLHttpRequest`. No body is read, and sizes come from the browser's timing. */
export class PageRequests {
  /** Who is making the request, where .NET runs in the page. */
  ownerNow: () => Pick<Span, 'owner' | 'host'> | undefined = () => undefined;
  private undo: (() => void)[] = [];
  /** Those that await their entry in the browser's timing, oldest first. */
  private untimed: { url: string; span: Span }[] = [];

  constructor(
    private readonly log: TraceLog,
    private readonly guard: <Result>(work: () => Result) => Result | undefined,
    /** Enhanced navigation loads a page with `fetch`. Gives the id of its origin. */
    private readonly navigate: (address: string) => string,
    private readonly onPage: PageListener,
    private readonly served: ServedRequests,
  ) {}

  start(): void {
    if (this.undo.length) return;
    const opened = new WeakMap<XMLHttpRequest, [method: string, url: unknown]>();
    const observer = new PerformanceObserver((list) => this.guard(() => this.addTimings(list.getEntries())));
    observer.observe({ type: 'resource' });
    this.undo = [
      () => observer.disconnect(),
      wrap(window, 'fetch', (_, args: Parameters<typeof fetch>, proceed) => this.fetch(args, proceed)),
      wrap(XMLHttpRequest.prototype, 'open', (request: XMLHttpRequest, [method, url]: [string, unknown], proceed) => {
        proceed();
        opened.set(request, [method, url]);
      }),
      wrap(XMLHttpRequest.prototype, 'send', (request: XMLHttpRequest, _, proceed) => {
        const [method, url] = opened.get(request) ?? [];
        const span = this.guard(() => this.begin(url, method));
        if (span) request.addEventListener('loadend', () => this.answerOf(request, span), { once: true });
        proceed();
      }),
    ];
  }

  stop(): void {
    for (const step of this.undo.splice(0)) step();
    this.untimed = [];
  }

  private fetch([input, options]: Parameters<typeof fetch>, proceed: () => unknown): unknown {
    let isNavigation = false;
    const span = this.guard(() => {
      const request = input instanceof Request ? input : undefined;
      const { accept } = (options?.headers ?? {}) as { accept?: unknown };
      isNavigation = typeof accept === 'string' && accept.includes('blazor-enhanced-nav');
      return this.begin(request?.url ?? input, options?.method ?? request?.method, isNavigation);
    });
    const response = proceed();
    if (!span || !(response instanceof Promise)) return response;
    // The app gets the derived promise, so that a rejection that it does not handle is still reported.
    return (response as Promise<Response | undefined>).then(
      (reply) => {
        this.answer(span, reply?.type === 'opaque' ? undefined : reply?.status);
        if (isNavigation && reply) this.guard(() => this.onPage(reply, span.owner?.origin));
        else if (reply) this.guard(() => this.served.follow(span, reply.url, reply.headers.get('server-timing')));
        return reply;
      },
      (error: unknown) => {
        this.log.end(span, { error: (error as Error | null)?.name === 'AbortError' ? 'cancelled' : 'failed' });
        throw error;
      },
    );
  }

  private begin(target: unknown, method: unknown = 'GET', isNavigation = false): Span | undefined {
    const text = typeof target === 'string' || target instanceof URL ? String(target) : undefined;
    const parsed = text !== undefined && URL.canParse(text, document.baseURI) && new URL(text, document.baseURI);
    if (!parsed || !parsed.protocol.startsWith('http') || OF_BLAZOR.test(parsed.pathname)) return undefined;
    const url = parsed.origin + parsed.pathname + parsed.search;
    const span = this.log.add({
      ...(isNavigation ? { owner: { origin: this.navigate(url) } } : this.ownerNow()),
      id: this.log.newId(),
      kind: 'http',
      name: url.length > LONGEST_ADDRESS ? `${head(url, LONGEST_ADDRESS)}…` : url,
      addressId: this.log.addressId(url),
      method: typeof method === 'string' ? method.toUpperCase() : undefined,
      start: now(),
    });
    if (span) this.untimed = [...this.untimed.slice(-MOST_OPEN), { url, span }];
    return span;
  }

  /** Asking for a header that another origin has not exposed would write an error to the console. */
  private answerOf(request: XMLHttpRequest, span: Span): void {
    this.answer(span, request.status);
    const timing = /^server-timing: (.*)/im.exec(request.getAllResponseHeaders())?.[1];
    this.guard(() => this.served.follow(span, request.responseURL, timing));
  }

  private answer(span: Span, status: number | undefined): void {
    const ms = span.ms ?? rounded(now() - span.start);
    this.log.end(span, status === 0 ? { ms, error: 'failed' } : { ms, status });
  }

  /** An entry comes once the body has arrived. Another origin hides its size, unless it allows timing. */
  private addTimings(entries: PerformanceEntry[]): void {
    for (const { name, startTime, responseEnd, encodedBodySize } of entries as PerformanceResourceTiming[]) {
      const [found] = this.untimed
        .filter(({ url, span }) => url === name.split('#')[0] && span.start <= startTime + 1)
        .sort((a, b) => b.span.start - a.span.start);
      if (!found) continue;
      this.untimed = this.untimed.filter((each) => each !== found);
      const ms = rounded(Math.max(0, responseEnd - found.span.start));
      this.log.end(found.span, { ms, bytes: encodedBodySize || undefined });
    }
  }
}

/** What has happened on the page under test. */
export type PageEvent =
  | { kind: 'call'; name: string; frame: number; json: string }
  | { kind: 'request'; id: number; url: string; resourceType: string }
  | { kind: 'requestfinished' | 'requestfailed'; id: number };

/** Asks the .NET package to do something with the page under test. */
export type Host = (
  request: 'evaluate' | 'expose' | 'addInitScript' | 'cookies' | 'addCookies' | 'warn',
  argument?: unknown,
) => Promise<unknown>;

interface Request {
  url(): string;
  resourceType(): string;
}

/** A page of Playwright for .NET, as the test API sees one of Playwright for Node. */
export class RemotePage {
  private readonly functions = new Map<string, (...args: never[]) => unknown>();
  private readonly listeners = new Map<string, (request: Request) => void>();
  private readonly requests = new Map<number, Request>();

  constructor(private readonly host: Host) {}

  exposeFunction(name: string, callback: (...args: never[]) => unknown): Promise<unknown> {
    this.functions.set(name, callback);
    return this.host('expose', name);
  }

  evaluate(script: string): Promise<unknown> {
    return this.host('evaluate', script);
  }

  addInitScript(script: string): Promise<unknown> {
    return this.host('addInitScript', script);
  }

  context(): object {
    return { cookies: () => this.host('cookies'), addCookies: (cookies: unknown) => this.host('addCookies', cookies) };
  }

  on(event: string, listener: (request: Request) => void): void {
    this.listeners.set(event, listener);
  }

  hear(event: PageEvent): void {
    if (event.kind === 'call') {
      this.functions.get(event.name)?.(event.frame as never, event.json as never);
      return;
    }
    if (event.kind === 'request')
      this.requests.set(event.id, { url: () => event.url, resourceType: () => event.resourceType });
    const request = this.requests.get(event.id);
    if (request) this.listeners.get(event.kind)?.(request);
    if (event.kind !== 'request') this.requests.delete(event.id);
  }
}

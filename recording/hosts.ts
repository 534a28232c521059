/** The host of what the server rendered statically. It is also the name of that render mode. */
export const STATIC = 'Static';

/** What a host's way of running an app means for a reader. Readers ask this, and never what the host is called. */
export interface HostCapabilities {
  /** Each event, batch and interop call crosses a connection to a server. */
  isRemote: boolean;
  /** .NET runs on the page's only thread, and makes its requests through the browser. */
  runsInPage: boolean;
  /** What an exception ends when nothing catches it. */
  crashEnds?: 'circuit' | 'request';
}

const NONE: HostCapabilities = { isRemote: false, runsInPage: false };

const HOSTS = new Map<string | undefined, HostCapabilities>([
  ['Server', { ...NONE, isRemote: true, crashEnds: 'circuit' }],
  ['WebAssembly', { ...NONE, runsInPage: true }],
  [STATIC, { ...NONE, crashEnds: 'request' }],
]);

/** Of a renderer's info, a span or an origin. What the page does by itself has no host. */
export const hostOf = (thing: { host?: string } | undefined): HostCapabilities => HOSTS.get(thing?.host) ?? NONE;

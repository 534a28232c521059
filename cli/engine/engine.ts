// The test API for dotnet/Playwright, which runs this script in a blank page of the test's own browser. Every call and
// answer between the two is JSON.
import { fileLines } from '../../analysis/sharing/save.ts';
import { messageOf } from '../../common/error-message.ts';
import type { Recording } from '../../recording/recording.ts';
import type { Measurement, Waiting } from '../api/api-types.ts';
import { openScope, type OpenScope, type Parts } from '../api/open-scope.ts';
import { RemotePage, type Host, type PageEvent } from './remote-page.ts';
import { BadBaseline, parseBaseline } from '../files/parse-baseline.ts';

/** The package exposes it. */
declare function renderscopeHost(request: string, json: string): Promise<string>;

interface Reply {
  value?: unknown;
  error?: string;
  /** The caller passed something wrong, and the app did nothing wrong. */
  isMisuse?: boolean;
}

/** In characters. */
const PIECE_LENGTH = 1 << 20;

const host: Host = async (request, argument) => {
  const { value, error } = JSON.parse(await renderscopeHost(request, JSON.stringify(argument ?? null))) as Reply;
  if (typeof error === 'string') throw new Error(error);
  return value;
};

const page = new RemotePage(host);
/** Each of these is known to the package by a number, and is kept until the package has done with it. */
const measurements = new Map<number, Measurement>();
const actions = new Map<number, { end: (hasSucceeded: boolean) => void; result: Promise<Measurement> }>();
const files = new Map<number, Iterator<string>>();
let lastId = 0;
let attached: { scope: OpenScope; recording: Recording } | undefined;

function known<Thing>(thing: Thing | undefined): Thing {
  if (thing === undefined) throw new TypeError('The engine does not have that.');
  return thing;
}

function kept<Thing>(things: Map<number, Thing>, thing: Thing): number {
  things.set(++lastId, thing);
  return lastId;
}

const scope = (): OpenScope => known(attached).scope;
const figuresOf = (measurement: Measurement): object => ({ ...measurement, id: kept(measurements, measurement) });

function keysIn(file: string, text: string): string[] {
  try {
    return parseBaseline(text);
  } catch (error) {
    throw error instanceof BadBaseline ? new TypeError(`${file} ${error.message}.`) : error;
  }
}

const METHODS = {
  async attach(parts: Omit<Parts, 'warn'>) {
    attached = await openScope(page, { ...parts, warn: (text) => void host('warn', text).catch(() => undefined) });
  },
  hear(events: PageEvent[]) {
    for (const event of events) page.hear(event);
  },
  settled: (waiting: Waiting) => scope().settled(waiting),

  /** Answers when it is time for the action, which the test then runs itself. */
  beginAction: (waiting: Waiting) =>
    new Promise<number>((begin, fail) => {
      const action = (): Promise<void> =>
        new Promise((succeed, abandon) => {
          const end = (hasSucceeded: boolean): void =>
            hasSucceeded ? succeed() : abandon(new Error('The action failed.'));
          begin(kept(actions, { end, result }));
        });
      const result = scope().measure(action, waiting);
      result.catch(fail);
    }),
  endAction: (id: number, hasSucceeded: boolean) => known(actions.get(id)).end(hasSucceeded),
  measured: async (id: number) => figuresOf(await known(actions.get(id)).result.finally(() => actions.delete(id))),
  release(ids: number[]) {
    for (const id of ids) measurements.delete(id);
  },

  of: (id: number, type: string) => figuresOf(known(measurements.get(id)).of(type)),
  chains: (id: number) => known(measurements.get(id)).chains(),
  expectAtMost: (id: number, limits: Record<string, number>) => known(measurements.get(id)).expectAtMost(limits),
  findings: () => scope().findings(),
  expectNoFindings: (allow: string[]) => scope().expectNoFindings(allow),
  expectNoNewFindings: (allow: string[], file: string, text: string) =>
    scope().expectNoFindings(allow, keysIn(file, text)),
  /** `text` is that of the file which is to be replaced. */
  baselineText(file: string, text: string, add: boolean) {
    const earlier = text ? keysIn(file, text) : [];
    return scope().baselineText(add ? earlier : []);
  },

  beginFile: (blank: boolean) => kept(files, fileLines(known(attached).recording, { blank })[Symbol.iterator]()),
  /** Empty at the end. */
  nextPiece(id: number) {
    const lines = known(files.get(id));
    let piece = '';
    while (piece.length < PIECE_LENGTH) {
      const line = lines.next();
      if (line.done) break;
      piece += line.value;
    }
    if (!piece) files.delete(id);
    return piece;
  },
};

export async function call(method: keyof typeof METHODS, argumentsJson: string): Promise<string> {
  let reply: Reply;
  try {
    const methods = METHODS as Record<typeof method, (...args: unknown[]) => unknown>;
    reply = { value: await methods[method](...(JSON.parse(argumentsJson) as unknown[])) };
  } catch (error) {
    reply = { error: messageOf(error), isMisuse: error instanceof TypeError };
  }
  return JSON.stringify(reply);
}

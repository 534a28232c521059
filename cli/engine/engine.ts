// The test API for dotnet/Playwright, which runs this script in a blank page of the test's own browser. Every call and
// answer between the two is JSON.
import { fileLines } from '../../analysis/sharing/save.ts';
import { messageOf } from '../../common/error-message.ts';
import type { Recording } from '../../recording/recording.ts';
import type { Measurement, Scope, Waiting } from '../api/api-types.ts';
import { openScope, type Parts } from '../api/open-scope.ts';
import { RemotePage, type Host, type PageEvent } from './remote-page.ts';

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
/** Each of these is known to the package by its index. */
const measurements: Measurement[] = [];
const actions: { end: (hasSucceeded: boolean) => void; result: Promise<Measurement> }[] = [];
const files: Iterator<string>[] = [];
let attached: { scope: Omit<Scope, 'save'>; recording: Recording } | undefined;

function known<Thing>(thing: Thing | undefined): Thing {
  if (thing === undefined) throw new TypeError('The engine does not have that.');
  return thing;
}

const scope = (): Omit<Scope, 'save'> => known(attached).scope;
const figuresOf = (measurement: Measurement): object => ({ ...measurement, id: measurements.push(measurement) - 1 });

const METHODS = {
  async attach(parts: Parts) {
    attached = await openScope(page, parts);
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
          begin(actions.push({ end, result }) - 1);
        });
      const result = scope().measure(action, waiting);
      result.catch(fail);
    }),
  endAction: (id: number, hasSucceeded: boolean) => known(actions[id]).end(hasSucceeded),
  measured: async (id: number) => figuresOf(await known(actions[id]).result),

  of: (id: number, type: string) => figuresOf(known(measurements[id]).of(type)),
  chains: (id: number) => known(measurements[id]).chains(),
  expectAtMost: (id: number, limits: Record<string, number>) => known(measurements[id]).expectAtMost(limits),
  findings: () => scope().findings(),
  expectNoFindings: (allow: string[]) => scope().expectNoFindings({ allow }),

  beginFile: (blank: boolean) => files.push(fileLines(known(attached).recording, { blank })[Symbol.iterator]()) - 1,
  /** Empty at the end. */
  nextPiece(id: number) {
    const lines = known(files[id]);
    let piece = '';
    while (piece.length < PIECE_LENGTH) {
      const line = lines.next();
      if (line.done) break;
      piece += line.value;
    }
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

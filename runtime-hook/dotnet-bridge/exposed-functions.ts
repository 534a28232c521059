import type { Trace } from '../../protocol/trace.ts';
import type { Session } from '../session/session.ts';
import { DotnetLink, type DotnetObject } from './dotnet-link.ts';
import type { DotnetMessage, Envelope, HelloAnswer } from './dotnet-messages.ts';
import type { DotnetTrace } from './dotnet-trace.ts';
import { fetchSymbols } from './fetch-symbols.ts';
import { makeWhole } from './make-whole.ts';

export const DELIVER_FUNCTION = '__renderscope.deliver';

/** What the package talks to, for one kind of host. */
export interface DotnetReceiver {
  link: DotnetLink | undefined;
  readonly trace: DotnetTrace;
  /** Grows by the time that each message takes to read. */
  spentMs?: number;
  /** The connection is being closed, so Blazor would throw in the page if it had an answer to send. */
  readonly isClosing?: boolean;
  /** The package is there, or is back after a dropped connection. Says whether it is to record. */
  greet(link: DotnetLink): HelloAnswer;
  receive(message: DotnetMessage): void;
}

/** By host. */
export type DotnetReceivers = Map<string, DotnetReceiver>;

/** Adds the functions that the package calls to `exposed`. */
export function exposeToDotnet(exposed: object, session: Session): DotnetReceivers {
  const receivers: DotnetReceivers = new Map();

  /** False when the message has come before its turn. */
  function take(receiver: DotnetReceiver, link: DotnetLink, bytes: Uint8Array): boolean {
    const { unpacker } = link;
    const began = performance.now();
    const message = JSON.parse(new TextDecoder().decode(bytes)) as Envelope;
    const pack = 'packed' in message ? message.packed?.pack : undefined;
    if (pack && !unpacker.isDue(pack)) return false;
    makeWhole(message, unpacker);
    const ms = performance.now() - began;
    if (receiver.spentMs !== undefined) receiver.spentMs += ms;
    if (message.sentAt !== undefined) receiver.trace.noteClock(message.sentAt, began);
    if (message.trace) receiver.trace.add(message.trace);
    if (message.kind === 'trace') return true;
    if (message.kind === 'snapshot') link.watchesCallbacks = !!message.watchesCallbacks;
    const placed = receiver.trace.place(message);
    receiver.receive(placed.kind === 'batch' ? { ...placed, pageMs: ms } : placed);
    return true;
  }

  function answerTo<Answer>(host: string, answer: Answer): Answer | Promise<never> {
    return receivers.get(host)?.isClosing ? new Promise(() => undefined) : answer;
  }

  function hello(
    host: string,
    protocol: number,
    version: string,
    runtime: string,
    target: DotnetObject | null,
    problem: string | null,
  ): HelloAnswer {
    const answer = session.guard(() => {
      const receiver = receivers.get(host);
      if (!receiver) return null;
      const link = receiver.link ?? new DotnetLink(protocol, version, runtime, target, problem);
      return receiver.greet(link);
    });
    return answer ?? null;
  }

  /** False tells the package to stop. */
  function deliver(host: string, number: number, bytes: Uint8Array): boolean {
    const receiver = receivers.get(host);
    if (!session.isRecording || !receiver?.link?.isActive) return false;
    const { link } = receiver;
    if (link.hasHad(number)) return true;
    const isEarly = session.guard(() => !take(receiver, link, bytes));
    if (isEarly && receiver.isClosing) return false;
    // The one before it was lost with a connection. The package sends both again after its next hello.
    if (isEarly) throw new Error('a message before it is missing');
    link.noteHad(number);
    return session.isRecording;
  }

  /** What a blocked circuit is doing. It has no number, since all of it comes again once the circuit is free. */
  function interim(host: string, json: string): void {
    const receiver = session.isRecording ? receivers.get(host) : undefined;
    session.guard(() => receiver?.trace.add(JSON.parse(json) as Trace));
  }

  Object.assign(exposed, {
    hello: (...args: Parameters<typeof hello>) => answerTo(args[0], hello(...args)),
    deliver: (...args: Parameters<typeof deliver>) => answerTo(args[0], deliver(...args)),
    interim: (...args: Parameters<typeof interim>) => answerTo(args[0], interim(...args)),
    symbols: fetchSymbols,
  });
  return receivers;
}

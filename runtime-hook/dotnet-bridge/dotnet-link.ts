import type { Batch, Dispatch, Failure, Snapshot, Trigger } from '../../protocol/batch.ts';
import type { ComponentCommand } from '../../protocol/channel.ts';
import type { ComponentInfo, SourceLocation } from '../../protocol/components.ts';
import type { Answer, PackageInfo } from '../../protocol/messages.ts';
import { rounded, type BatchContent } from '../batch/batch-content.ts';
import type { Session } from '../session/session.ts';
import { fetchSymbols } from './fetch-symbols.ts';

// The hook's side of dotnet/. That package stays pinned while the extension updates itself.

/** `Host.Protocol` in the package. */
const PACKAGE_PROTOCOL = 1;
/** More than the package ever has unconfirmed. */
const NUMBERS_REMEMBERED = 256;

const DOWN = 'the connection to the server is down';

export const DELIVER = '__renderscope.deliver';

type Sources = Record<number, SourceLocation | undefined>;

export interface DotnetBatch {
  kind: 'batch';
  /** This and `content` come only from a server. */
  serial?: number;
  content?: BatchContent;
  sources: Sources;
  trigger: Trigger;
  handlerId?: number;
  dispatch?: Dispatch;
  renderMs: number[];
  queuedBy?: number[];
  handlerMs?: number;
  dotnetMs: number;
  ownMs: number;
  /** The time that the package took after the batch had left. */
  laterMs?: number;
  /** The time that the page took to read this. */
  pageMs?: number;
  failures?: Failure[];
}

export type DotnetMessage =
  | DotnetBatch
  | { kind: 'snapshot'; serial?: number; snapshot?: Snapshot; sources: Sources }
  | { kind: 'failure'; failures: Failure[] }
  | { kind: 'fault'; reason: string };

/** `ahead` and `behind`: where a record is to travel, against its batch. A package that knows neither sends it ahead. */
type Wish = 'attach' | 'detach' | 'ahead' | 'behind';

interface DotnetObject {
  invokeMethodAsync(method: 'Run', json: string): Promise<string>;
}

/** The .NET part of one renderer. */
export class DotnetLink {
  info: PackageInfo;
  /** A call while the circuit is away would fail inside Blazor, where the app would see it. */
  isConnected = true;
  private readonly seen = new Set<number>();
  /** Fails each call that is still unanswered. */
  readonly calls = new Set<(error: Error) => void>();

  constructor(
    protocol: number,
    version: string,
    readonly runtime: string,
    readonly target: DotnetObject | null,
    problem: string | null,
  ) {
    const mismatch = protocol < PACKAGE_PROTOCOL ? 'older' : protocol > PACKAGE_PROTOCOL ? 'newer' : undefined;
    this.info = { state: mismatch ?? (target ? 'active' : 'failed'), version, problem: problem ?? undefined };
  }

  get isActive(): boolean {
    return this.info.state === 'active';
  }

  disconnect(): void {
    this.isConnected = false;
    for (const reject of this.calls) reject(new Error(DOWN));
    this.calls.clear();
  }

  fail(problem: string): void {
    if (this.isActive) this.tell('detach');
    this.info = { ...this.info, state: 'failed', problem };
  }

  /** A command that is lost with the connection is made up for by the next hello. */
  tell(kind: Wish): void {
    runOn(this, { kind }).catch(() => undefined);
  }

  /** A message comes again when its confirmation was lost with the connection. */
  isNew(number: number): boolean {
    if (this.seen.has(number)) return false;
    this.seen.add(number).delete(number - NUMBERS_REMEMBERED);
    return true;
  }
}

export async function runOn(link: DotnetLink | undefined, command: ComponentCommand | { kind: Wish }): Promise<Answer> {
  if (!link?.isActive || !link.target) throw new Error('this needs the RenderScope package in the app');
  if (!link.isConnected) throw new Error(DOWN);
  const call = link.target.invokeMethodAsync('Run', JSON.stringify(command));
  const json = await new Promise<string>((resolve, reject) => {
    link.calls.add(reject);
    void call.then(resolve, reject).then(() => link.calls.delete(reject));
  });
  return JSON.parse(json) as Answer;
}

/** What the package talks to, for one kind of host. */
export interface DotnetReceiver {
  link: DotnetLink | undefined;
  /** Grows by the time that each message takes to read. */
  spentMs?: number;
  /** The package is there, or is back after a dropped connection. Says whether it is to record. */
  greet(link: DotnetLink): 'start' | 'continue' | null;
  receive(message: DotnetMessage): void;
}

/** By host. */
export type DotnetPort = Map<string, DotnetReceiver>;

/** Adds the functions that the package calls to `exposed`. */
export function openDotnetPort(exposed: object, session: Session): DotnetPort {
  const port: DotnetPort = new Map();
  const functions = {
    hello: (
      host: string,
      protocol: number,
      version: string,
      runtime: string,
      target: DotnetObject | null,
      problem: string | null,
    ) =>
      session.guard(() => {
        const receiver = port.get(host);
        return receiver?.greet(receiver.link ?? new DotnetLink(protocol, version, runtime, target, problem));
      }) ?? null,

    /** False tells the package to stop. */
    deliver(host: string, number: number, bytes: Uint8Array): boolean {
      const receiver = port.get(host);
      if (!session.isRecording || !receiver?.link?.isActive) return false;
      if (!receiver.link.isNew(number)) return true;
      session.guard(() => {
        const began = performance.now();
        const message = JSON.parse(new TextDecoder().decode(bytes)) as DotnetMessage;
        const ms = performance.now() - began;
        if (receiver.spentMs !== undefined) receiver.spentMs += ms;
        receiver.receive(message.kind === 'batch' ? { ...message, pageMs: ms } : message);
      });
      return session.isRecording;
    },

    symbols: fetchSymbols,
  };
  Object.assign(exposed, functions);
  return port;
}

export function addSources(components: ComponentInfo[], sources: Sources): void {
  for (const info of components) info.source = sources[info.id];
}

/** Adds what only .NET can know. Its trigger is certain, and the page supplies just the event's name. */
export function addExtras(batch: Batch, extras: DotnetBatch, event: string | undefined): Batch {
  const {
    trigger,
    handlerId,
    dispatch = batch.dispatch,
    queuedBy,
    renderMs,
    handlerMs,
    dotnetMs,
    ownMs,
    failures,
  } = extras;
  addSources(batch.created, extras.sources);
  batch.renders.forEach((render, index) => Object.assign(render, { ms: renderMs[index], queuedBy: queuedBy?.[index] }));
  const named = handlerId === undefined ? trigger : { ...trigger, event: event ?? 'event' };
  return {
    ...batch,
    trigger: named,
    dispatch: handlerId === undefined ? undefined : dispatch,
    handlerMs,
    dotnetMs,
    failures,
    hookMs: rounded(batch.hookMs + ownMs + (extras.laterMs ?? 0) + (extras.pageMs ?? 0)),
  };
}

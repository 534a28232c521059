import type { Batch } from '../../protocol/batch.ts';
import type { ComponentCommand } from '../../protocol/channel.ts';
import type { Answer, Capability, RendererInfo } from '../../protocol/messages.ts';
import { createdBy, rounded, type BatchContent } from '../batch/batch-content.ts';
import { stampBatch } from '../batch/performance-track.ts';
import type { Interlude } from '../dom/page-watch.ts';
import { Roots } from '../dom/roots.ts';
import { addExtras, addSources } from '../dotnet-bridge/add-extras.ts';
import { runOn, type DotnetLink } from '../dotnet-bridge/dotnet-link.ts';
import type { DotnetBatch, DotnetMessage } from '../dotnet-bridge/dotnet-messages.ts';
import type { DotnetReceiver } from '../dotnet-bridge/exposed-functions.ts';
import type { Session } from '../session/session.ts';
import type { Source } from '../session/source.ts';
import { SentEvents, type SentEvent } from './sent-events.ts';
import { decodeBatch } from './wire-batch.ts';

const FROM_DOTNET: Capability[] = ['types', 'values', 'frames', 'inspect', 'timing', 'edit'];
const MOST_WAITING = 256;

/** A batch that has come over the wire, and is not yet decoded. */
export interface Arrival extends Interlude {
  bytes: Uint8Array;
  time: number;
  candidates: SentEvent[];
  domMs?: number;
  error?: string;
}

/**
 * One circuit. The wire says when each batch came. Its content is the .NET part's record of it where there is one, and
 * is otherwise decoded from the wire. Either can come first, and either can come twice.
 */
export class Circuit implements Source, DotnetReceiver {
  link: DotnetLink | undefined;
  /** The batches that have reached the page, recorded or not. */
  serial = 0;
  /** The last that Blazor has confirmed while a reader was there. */
  applied = 0;
  readonly roots = new Roots('server');
  /** RenderScope's own time in the page on the latest message from the server. */
  spentMs = 0;
  readonly events = new SentEvents();
  readonly arrivals = new Map<number, Arrival>();

  /** `awaiting`: the .NET part has been asked for its snapshot. */
  private mode: 'off' | 'wire' | 'awaiting' | 'dotnet' = 'off';
  private reported = 0;
  private isCutOff = false;
  private readonly records = new Map<number, DotnetBatch>();
  /** The live components. It outlasts a pause, which the wire alone survives if no batch comes meanwhile. */
  private known = new Set<number>();

  constructor(
    private readonly id: number,
    private readonly session: Session,
  ) {}

  get info(): RendererInfo {
    const { id, link, serial } = this;
    return {
      id,
      host: 'Server',
      runtime: link?.runtime,
      capabilities: link?.isActive ? FROM_DOTNET : [],
      package: link?.info,
      isCutOff: this.isCutOff || undefined,
      serial,
    };
  }

  start(): void {
    if (this.mode === 'off') this.reported = this.serial;
    this.mode = this.link?.isActive ? 'awaiting' : 'wire';
    if (this.link?.isActive) this.link.tell('attach');
    if (this.mode === 'wire' || this.isCutOff) this.announce();
  }

  stop(): void {
    if (this.mode !== 'off' && this.link?.isActive) this.link.tell('detach');
    this.mode = 'off';
    this.arrivals.clear();
    this.records.clear();
  }

  noteConnection(isUp: boolean): void {
    if (!isUp) this.link?.disconnect();
    if (this.isCutOff !== isUp) return;
    this.isCutOff = !isUp;
    if (this.mode === 'wire' || this.mode === 'dotnet') this.announce();
  }

  /** A record that follows its batch does not hold the page up, but comes too late to pause on. */
  noteBreakpoints(): void {
    if (this.mode === 'dotnet') this.link?.tell(this.session.breakpoints.isEmpty ? 'behind' : 'ahead');
  }

  answer(command: ComponentCommand): Promise<Answer> {
    return runOn(this.link, command);
  }

  greet(link: DotnetLink): 'start' | 'continue' | null {
    this.link = Object.assign(link, { isConnected: true });
    this.noteConnection(true);
    if (this.mode === 'off') return null;
    if (!link.isActive) return (this.announce(), null);
    if (this.mode === 'dotnet') return 'continue';
    this.mode = 'awaiting';
    return 'start';
  }

  receive(message: DotnetMessage): void {
    if (message.kind === 'failure') {
      for (const failure of message.failures) this.session.send({ kind: 'failure', renderer: this.id, failure });
    } else if (message.kind === 'fault') {
      this.fallBack(message.reason);
    } else if (message.kind === 'batch') {
      if (message.serial && message.serial > this.reported) this.records.set(message.serial, message);
      const began = performance.now();
      if (message.content && (message.serial ?? 0) > Math.max(this.applied, this.reported))
        this.session.breakpoints.check(this.id, message.content);
      this.spentMs += performance.now() - began;
    } else {
      const { serial = 0, snapshot = [], sources } = message;
      const components = snapshot.map(({ info }) => info);
      addSources(components, sources);
      this.roots.label(components);
      this.mode = 'dotnet';
      this.reported = serial;
      this.known = new Set(components.map(({ id }) => id));
      for (const held of [this.arrivals, this.records])
        for (const each of held.keys()) if (each <= serial) held.delete(each);
      this.session.send({ kind: 'renderer', info: { ...this.info, serial }, snapshot });
      this.noteBreakpoints();
    }
    // A batch in the same message as its record must be left to Blazor to apply first.
    if (this.arrivals.size) this.reportSoon();
  }

  /** Blazor ignores a batch that it has had, or whose turn has not come, and so does this. */
  arrive(serial: number, bytes: Uint8Array, time: number): void {
    if (serial !== this.serial + 1) return;
    this.serial = serial;
    if (this.mode === 'off' || serial <= this.reported) return;
    this.roots.notePrerendered();
    this.arrivals.set(serial, { bytes, time, candidates: this.events.open(), ...this.session.watch.take(this) });
    if (this.mode === 'wire' && !this.session.breakpoints.isEmpty)
      this.session.breakpoints.check(this.id, this.decode(bytes));
    this.reportSoon();
  }

  private reportSoon(): void {
    setTimeout(() => this.session.guard(() => this.report()));
  }

  private announce(): void {
    this.session.send({ kind: 'renderer', info: { ...this.info, serial: this.reported } });
  }

  private fallBack(reason: string): void {
    this.link?.fail(reason);
    this.mode = 'wire';
    this.records.clear();
    this.announce();
  }

  private report(): void {
    if (this.arrivals.size > MOST_WAITING && this.mode !== 'wire') this.fallBack('it has stopped answering');
    for (let arrival = this.arrivals.get(this.reported + 1); arrival; arrival = this.arrivals.get(this.reported + 1)) {
      const serial = this.reported + 1;
      const record = this.records.get(serial);
      if (this.mode !== 'wire' && !(this.mode === 'dotnet' && record)) return;
      this.arrivals.delete(serial);
      this.records.delete(serial);
      this.reported = serial;
      this.session.sendBatch(this, this.batch(serial, arrival, record));
    }
  }

  private batch(serial: number, { bytes, time, candidates, ...rest }: Arrival, record: DotnetBatch | undefined): Batch {
    const began = performance.now();
    const content = record?.content ?? this.decode(bytes);
    this.roots.label(content.created);
    for (const { id } of content.created) this.known.add(id);
    for (const id of content.disposed) this.known.delete(id);

    const event = candidates.find(
      ({ isAnswered, handler }) =>
        !isAnswered && (!record || (handler === record.handlerId && !record.trigger.followUp)),
    );
    if (event) event.isAnswered = true;
    const batch: Batch = {
      serial,
      ...rest,
      ...content,
      time: rounded(time),
      bytes: bytes.length,
      trigger: event ? { event: event.name, inferred: true } : {},
      dispatch: event && { handler: event.handler },
      roundTripMs: event && rounded(time - event.time),
      hookMs: rounded(performance.now() - began),
    };
    const whole = record ? addExtras(batch, record, this.events.nameOf(record.handlerId)) : batch;
    stampBatch(whole, 0);
    if (record && whole.roundTripMs) whole.roundTripMs = rounded(Math.max(0, whole.roundTripMs - record.ownMs));
    return whole;
  }

  private decode(bytes: Uint8Array): BatchContent {
    const { renders, disposed } = decodeBatch(bytes);
    return { renders, disposed, created: createdBy(renders, this.known), values: [] };
  }
}

// What the hook and dotnet/ say to each other. That package stays pinned while the extension updates itself.
import type { Batch, Dispatch, Failure, Snapshot, Trigger } from '../../protocol/batch.ts';
import type { TypeCode } from '../../protocol/code.ts';
import type { SourceLocation } from '../../protocol/components.ts';
import type { Outline, Pack, PackedContent, PackedSnapshot } from '../../protocol/packed.ts';
import type { Trace } from '../../protocol/trace.ts';
import type { BatchContent } from '../batch/batch-content.ts';

export type SourceLocations = Record<number, SourceLocation | undefined>;

type BatchTrace = Required<Pick<Batch, 'origin' | 'rendering'>> & Pick<Batch, 'deliveries'>;

export interface DotnetBatch {
  kind: 'batch';
  /** This and `content` come only from a server. */
  serial?: number;
  content?: BatchContent;
  sources?: SourceLocations;
  code?: TypeCode[];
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
  traced?: BatchTrace;
}

export interface DotnetSnapshot {
  kind: 'snapshot';
  /** This and `snapshot` come only from a server. */
  serial?: number;
  snapshot?: Snapshot;
  sources?: SourceLocations;
  code?: TypeCode[];
  /** The most bytes that the hub takes in one message. A package that traces leaves it out only when there is no limit. */
  largestMessage?: number;
}

/** What protocol 2 adds to any message. */
interface Additions {
  sentAt?: number;
  trace?: Trace;
  /** In place of `content` or `snapshot`. Each component has its source. */
  packed?: { pack: Pack; content?: Omit<BatchContent, keyof PackedContent> & PackedContent; snapshot?: PackedSnapshot };
  /** On WebAssembly, in place of `sources`. */
  places?: { source: SourceLocation; components: number[] }[];
}

export type Envelope = (DotnetMessage | { kind: 'trace' }) & Additions;

export type DotnetMessage =
  | DotnetBatch
  | DotnetSnapshot
  | { kind: 'outline'; serial: number; outline: Outline }
  | { kind: 'failure'; failures: Failure[] }
  | { kind: 'fault'; reason: string };

/** `ahead` and `behind`: where a record is to travel, against its batch. A package that knows neither sends it ahead. */
export type RecordingCommand = 'attach' | 'detach' | 'ahead' | 'behind';

/** The answer to the package's hello: to record from a snapshot, to go on where it was cut off, or not to record. */
export type HelloAnswer = 'start' | 'continue' | null;

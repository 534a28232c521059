import type { SinceLastBatch } from '../dom/page-watch.ts';
import type { DotnetBatch } from '../dotnet-bridge/dotnet-messages.ts';
import type { SentEvent } from './sent-events.ts';

/** A batch that has come over the wire, and is not yet decoded. */
export interface Arrival extends SinceLastBatch {
  serial: number;
  bytes: Uint8Array;
  time: number;
  /** The events that may have begun it. */
  candidates: SentEvent[];
  domMs?: number;
  error?: string;
}

/**
 * Holds the two halves of each batch until it is reported: its arrival on the wire, and the .NET part's record of it.
 * Either can come first, and either can come twice.
 */
export class PendingBatches {
  /** The serial up to which the reader needs no more batches. */
  reported = 0;
  /** Both by serial. */
  readonly arrivals = new Map<number, Arrival>();
  readonly records = new Map<number, DotnetBatch>();

  addRecord(record: DotnetBatch): void {
    if (record.serial && record.serial > this.reported) this.records.set(record.serial, record);
  }

  /** The arrival whose turn it is to be reported. */
  next(): Arrival | undefined {
    return this.arrivals.get(this.reported + 1);
  }

  markReported(serial: number): void {
    this.arrivals.delete(serial);
    this.records.delete(serial);
    this.reported = serial;
  }

  /** A snapshot takes the place of every batch up to its serial. */
  skipTo(serial: number): void {
    this.reported = serial;
    for (const halves of [this.arrivals, this.records]) {
      for (const each of halves.keys()) if (each <= serial) halves.delete(each);
    }
  }

  clear(): void {
    this.arrivals.clear();
    this.records.clear();
  }
}

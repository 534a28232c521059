import type { Received } from '../../protocol/message-reader.ts';

// These give about twice what `npm run bench -- memory` finds, which leaves room for what the views work out and keep.
const BYTES_PER_CHARACTER = 2.5;
const BYTES_PER_MESSAGE = 1000;
/**
 * A packed message shares its parts with others, so it counts by its own length, this many times. It counts no less than
 * that part of what it stands for, so that the history still fits a file.
 */
const PACKED_FACTOR = 4;

/** What the live components, open files and a message being parsed may take beyond the history. */
const HEADROOM_MB = 1024;
const BYTES_BETWEEN_CHECKS = 16 << 20;

let uncheckedBytes = 0;

/** An estimate of what a message takes once it is in a recording. */
export function bytesFor({ length, sentLength }: Received): number {
  const characters = Math.min(length, Math.max(sentLength * PACKED_FACTOR, length / PACKED_FACTOR));
  return characters * BYTES_PER_CHARACTER + BYTES_PER_MESSAGE;
}

/** Call with each message's size. Only Chromium tells a page of its heap. */
export function isHeapFull(added: number, historyMb: number): boolean {
  uncheckedBytes += added;
  if (uncheckedBytes < BYTES_BETWEEN_CHECKS) return false;
  uncheckedBytes = 0;
  const { memory } = performance as { memory?: { usedJSHeapSize: number } };
  return (memory?.usedJSHeapSize ?? 0) > (historyMb + HEADROOM_MB) * 2 ** 20;
}

import type { Received } from '../protocol/message-reader.ts';

/** How much history a live recording keeps, unless the user says otherwise. */
export const USUAL_MEMORY_MB = 256;

// These give about twice what `npm run bench -- memory` finds, which leaves room for what the views work out and keep.
const BYTES_PER_CHARACTER = 2.5;
const BYTES_PER_MESSAGE = 1000;
/**
 * A packed message shares its parts with others, so it counts by its own length, this many times. It counts no less than
 * that part of what it stands for, so that the history still fits a file.
 */
const PACKED_FACTOR = 4;

/** An estimate of what a message takes once it is in a recording. */
export function bytesFor({ length, sentLength }: Received): number {
  const characters = Math.min(length, Math.max(sentLength * PACKED_FACTOR, length / PACKED_FACTOR));
  return characters * BYTES_PER_CHARACTER + BYTES_PER_MESSAGE;
}

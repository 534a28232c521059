import { getHeapStatistics } from 'node:v8';
import { FileError } from '../../recording/file.ts';

/** The share of the heap that recordings may take. The rest is for what the command then works out. */
export const HEAP_SHARES = { toPrint: 0.75, toAnalyse: 0.55 };
/** With less than this in use, garbage would be too large a part of it to judge the whole by. */
const SHARE_BEFORE_ESTIMATING = 0.1;
const MEGABYTE = 2 ** 20;

function refusal(heapNeeded: number, limit: number): FileError {
  const megabytes = Math.ceil((1.25 * heapNeeded) / MEGABYTE / 1024) * 1024;
  return new FileError(
    `needs more memory than Node's ${Math.round(limit / MEGABYTE)} MB. Try NODE_OPTIONS=--max-old-space-size=${megabytes}`,
  );
}

/** Passes a recording's text on to its reader, and refuses it as soon as it is clear that it will not fit the heap. */
export async function* withinHeap(
  text: AsyncIterable<string>,
  length: number | undefined,
  share: number,
): AsyncIterable<string> {
  const { used_heap_size: before, heap_size_limit: limit } = getHeapStatistics();
  let read = 0;
  for await (const chunk of text) {
    read += chunk.length;
    const taken = getHeapStatistics().used_heap_size - before;
    const canEstimate = length !== undefined && taken > limit * SHARE_BEFORE_ESTIMATING;
    const needed = before + (canEstimate ? (taken * length) / read : taken);
    if (needed > limit * share) throw refusal(needed / share, limit);
    yield chunk;
  }
}

import type { RecordedBatch } from '../../../recording/model.ts';

/** Without the stack, which Blazor sends along on a circuit. */
export const errorOf = ({ error = '' }: RecordedBatch): string => error.split('\n')[0]?.replace(/\.$/, '') ?? '';

/** Tells the first failed batch of each renderer. After that the page and Blazor differ, and further errors mean nothing. */
export function firstFailures(): (batch: RecordedBatch) => boolean {
  const failed = new WeakSet<object>();
  return ({ error, renderer }) => {
    if (error === undefined || failed.has(renderer)) return false;
    failed.add(renderer);
    return true;
  };
}

import { afterLast } from '../../../common/text-parts.ts';
import type { Failure } from '../../../protocol/batch.ts';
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

const DUPLICATE_KEY = /More than one sibling of (?:element|component) '([^']+)' has the same key value, '(.*)'/;

/** What Blazor's exception about a duplicate key says. */
export function duplicateKeyIn({ message }: Failure): { tag: string; key: string } | undefined {
  const [, type = '', key] = DUPLICATE_KEY.exec(message) ?? [];
  return key === undefined ? undefined : { tag: afterLast(type.replace(/`.*/, ''), '.', '+'), key };
}

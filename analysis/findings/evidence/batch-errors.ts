import { afterLast } from '../../../common/text-parts.ts';
import type { Failure } from '../../../protocol/batch.ts';
import type { Edit, Frame } from '../../../protocol/frames.ts';
import type { ErrorFacts } from '../../../protocol/text-facts.ts';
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

const LOST_NODE = /removeChild|insertBefore|parentNode|appendChild|nextSibling/;
const INVALID_NAME = /[^\w:.-]|^\W|^\d/;

function framesIn(edit: Edit): Frame[] {
  if (edit.type === 'PrependFrame') return edit.frames;
  return edit.type === 'SetAttribute' ? [edit.attribute] : [];
}

/** The elements and attributes that these edits put on the page. */
export const namedIn = (edits: readonly Edit[]): Extract<Frame, { type: 'Element' | 'Attribute' }>[] =>
  edits.flatMap(framesIn).filter((frame) => frame.type === 'Element' || frame.type === 'Attribute');

/** What the browser's message says of a batch that failed. */
export function errorFactsOf(batch: RecordedBatch): ErrorFacts {
  if (batch.textFacts?.error) return batch.textFacts.error;
  const error = errorOf(batch);
  const named = batch.renders.flatMap(({ edits }) => namedIn(edits));
  return {
    isLostNode: LOST_NODE.test(error) || undefined,
    refusedName: named.find(({ name }) => INVALID_NAME.test(name) && error.includes(`'${name}'`))?.name,
  };
}

const DUPLICATE_KEY = /More than one sibling of (?:element|component) '([^']+)' has the same key value, '(.*)'/;

/** What Blazor's exception about a duplicate key says. A blanked file has only the tag. */
export function duplicateKeyIn({ message, duplicateKeyOn }: Failure): { tag: string; key?: string } | undefined {
  const [, type, key] = DUPLICATE_KEY.exec(message) ?? [];
  const tag = duplicateKeyOn ?? (type && afterLast(type.replace(/`.*/, ''), '.', '+'));
  return tag ? { tag, key } : undefined;
}

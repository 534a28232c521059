import { cached } from '../../../common/cached.ts';
import type { RecordedBatch } from '../../../recording/model.ts';
import { lengthOf, type Interaction, type PlacedSpan } from '../../interactions/interaction.ts';

export function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [Item, ...Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) cached(groups, keyOf(item), () => []).push(item);
  return [...groups.values()] as [Item, ...Item[]][];
}

/** The full name of the type whose code made a call, as far as the source gives it. */
export const callerKey = ({ owner }: PlacedSpan): string => `${owner?.namespace}.${owner?.type}`;

/** The mean pause between the end of one call and the start of the next. Calls that overlap have none. */
export function meanPause(calls: readonly PlacedSpan[]): number {
  const pauses = calls.slice(1).map((call, index) => Math.max(0, call.start - (calls[index]?.end ?? 0)));
  return pauses.reduce((sum, ms) => sum + ms, 0) / Math.max(1, pauses.length);
}

/** The batch that shows what a span led to, or else the one before it. */
export const batchNear = ({ batches }: Interaction, { start }: PlacedSpan): RecordedBatch | undefined =>
  batches.find(({ time }) => time >= start) ?? batches.at(-1);

export const spentMs = (spans: readonly PlacedSpan[]): number => spans.reduce((sum, span) => sum + lengthOf(span), 0);

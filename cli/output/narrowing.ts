import { warn } from './terminal.ts';

export interface Narrowing {
  limit?: number;
  filter?: string;
}

export function containing<Item>(
  items: readonly Item[],
  filter: string | undefined,
  textOf: (item: Item) => string,
): readonly Item[] {
  const wanted = filter?.toLowerCase();
  return wanted ? items.filter((item) => textOf(item).toLowerCase().includes(wanted)) : items;
}

/** Says on standard error what `--filter` and `--limit` have left out. `kept` are those that passed the filter. */
export function limited<Item>(kept: readonly Item[], { limit = Infinity, filter }: Narrowing): readonly Item[] {
  if (filter && !kept.length) warn(`nothing matches the filter "${filter}"`);
  if (kept.length > limit) warn(`only the first ${limit} of ${kept.length} are printed, because of --limit`);
  return kept.slice(0, limit);
}

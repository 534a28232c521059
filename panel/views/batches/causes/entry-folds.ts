import { renderAbove } from '../../../../analysis/causes/chain.ts';
import { nearestShown, type IsShown } from '../../../../analysis/components/my-tree.ts';
import { addKnown } from '../../../../analysis/profile/work.ts';
import { cached } from '../../../../common/cached.ts';
import type { Component, RecordedBatch } from '../../../../recording/model.ts';
import { keyOf, type BatchEntry } from './batch-entries.ts';

/** The entries of library components that are folded into one row, and what their renders cost. */
export interface Fold {
  count: number;
  edits: number;
  ms: number | undefined;
}

/** A row for folded entries that no shown render caused. */
export interface LibraryGroup {
  kind: 'library';
  key: string;
  /** The shown component that they are inside. */
  owner?: Component;
}

export interface FoldOptions {
  order: 'cause' | 'time';
  isShown: IsShown;
  /** The keys of the rows whose folded entries the user has opened. */
  unfolded: ReadonlySet<string>;
  /** The key of an entry that has a row even if it is folded away. */
  selected?: string;
}

export const TOP = 'top';

/** Both by the key of a row. */
export interface Arrangement {
  below: Map<string, (BatchEntry | LibraryGroup)[]>;
  folds: Map<string, Fold>;
}

/** For what an entry caused: the row that it folds into, and the row that it stands under. */
interface Place {
  host: string;
  under: string;
}

function causingRender(batch: RecordedBatch, entry: BatchEntry): number {
  if (entry.kind === 'render') return renderAbove(batch, entry.index);
  return entry.kind === 'idle' ? entry.delivery.by : -1;
}

/** Puts each entry under the nearest of its causes that has a row. */
export function arrange(batch: RecordedBatch, entries: BatchEntry[], options: FoldOptions): Arrangement {
  const { order, isShown, unfolded, selected } = options;
  const top: (BatchEntry | LibraryGroup)[] = [];
  const below = new Map([[TOP, top]]);
  const folds = new Map<string, Fold>();
  const places: Place[] = [];

  function groupFor({ kind, component }: BatchEntry): string {
    const last = top.at(-1);
    if (order === 'time' && last?.kind === 'library') return last.key;
    const owner = order === 'cause' ? nearestShown(component, isShown) : undefined;
    if (kind === 'disposed' && owner?.disposedIn === batch.number) return keyOf({ kind, component: owner });
    const key = order === 'cause' ? `inside ${owner?.id}` : `after ${top.length}`;
    if (!folds.has(key)) top.push({ kind: 'library', key, owner });
    return key;
  }

  function place(entry: BatchEntry, cause: Place | undefined): Place {
    const key = keyOf(entry);
    if (isShown(entry.component)) {
      cached(below, cause?.under ?? TOP, () => []).push(entry);
      return { host: key, under: key };
    }
    const host = cause?.host ?? groupFor(entry);
    const under = cause?.under ?? host;
    const fold = cached(folds, host, (): Fold => ({ count: 0, edits: 0, ms: 0 }));
    fold.count++;
    const hasRow = unfolded.has(host) || key === selected;
    const render = entry.kind === 'render' ? batch.renders[entry.index] : undefined;
    if (hasRow) {
      cached(below, under, () => []).push(entry);
    } else if (render) {
      fold.edits += render.edits.length;
      fold.ms = addKnown(fold.ms, render.ms);
    }
    return { host, under: hasRow ? key : under };
  }

  for (const entry of entries) {
    if (order === 'time' && entry.kind === 'idle') continue;
    const placed = place(entry, order === 'cause' ? places[causingRender(batch, entry)] : undefined);
    if (entry.kind === 'render') places[entry.index] = placed;
  }
  return { below, folds };
}

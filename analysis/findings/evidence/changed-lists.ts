import { childrenAt } from '../../../recording/tree.ts';
import type { Component, RecordedBatch } from '../../../recording/model.ts';
import { causesOf } from '../../causes/causes.ts';
import type { Change } from '../../causes/change-detection.ts';
import { differ, kindOf } from '../../values/compare.ts';
import { answersEvent, visiblyChanged } from './costs.ts';
import { wordsShown } from './page-words.ts';

/** A collapsed drop-down shows a word or two, and rightly nothing new. */
const FEWEST_ELEMENTS = 6;

/** A list that grew or shrank in place, and the child that was passed it again and showed nothing new. */
export interface IgnoredList {
  child: Component;
  change: Change;
  batch: RecordedBatch;
  render: number;
}

const changedInPlace = ({ likeness, old, new: next }: Change): boolean =>
  likeness === 'same' && !!next && kindOf(next) === 'collection' && differ(old, next);

function showsRows(child: Component, { moment }: RecordedBatch): boolean {
  const rows = wordsShown(child, moment).filter((word) => /^<(tr|li|option)$/.test(word));
  return rows.length > 1 || childrenAt(child, moment).length >= FEWEST_ELEMENTS;
}

/** A child may show the change a few batches later, so a case stands only once the next event has come. */
export class IgnoredLists {
  private readonly pending = new Map<Component, IgnoredList>();
  private readonly settled = new WeakSet<Component>();

  /** `onSettled` hears of each child once. */
  constructor(private readonly onSettled: (ignored: IgnoredList) => void) {}

  get open(): IgnoredList[] {
    return [...this.pending.values()];
  }

  note(batch: RecordedBatch): void {
    for (const [child, ignored] of this.pending) {
      if (answersEvent(batch)) {
        this.settled.add(child);
        this.onSettled(ignored);
      }
      if (answersEvent(batch) || visiblyChanged(batch).has(child)) this.pending.delete(child);
    }
    for (const { to: child, changes, by, provider } of causesOf(batch).deliveries) {
      const change = provider || this.settled.has(child) ? undefined : changes.find(changedInPlace);
      if (change && !visiblyChanged(batch).has(child) && showsRows(child, batch))
        this.pending.set(child, { child, change, batch, render: by });
    }
  }
}

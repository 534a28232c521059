import type { Component, RecordedBatch } from '../../../recording/model.ts';

interface Streak {
  batch: number;
  length: number;
  detail?: string;
}

/** Counts in how many batches in a row a component has done the same thing whenever it rendered. */
export class Streaks {
  private readonly last = new WeakMap<Component, Map<string, Streak>>();

  /** `renderedBefore` is the batch of its render before this one. Another `detail` begins a new streak. */
  extend(
    component: Component,
    what: string,
    { number }: RecordedBatch,
    renderedBefore: number | undefined,
    detail?: string,
  ): number {
    const own = this.last.get(component) ?? new Map<string, Streak>();
    const known = own.get(what);
    if (known?.batch === number) {
      known.detail = detail;
      return known.length;
    }
    const goesOn = known !== undefined && known.batch === renderedBefore && known.detail === detail;
    const length = goesOn ? known.length + 1 : 1;
    this.last.set(component, own.set(what, { batch: number, length, detail }));
    return length;
  }
}

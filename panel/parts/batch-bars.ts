import type { RecordedBatch } from '../../recording/model.ts';

export interface Bar {
  /** The costliest of the batches that it stands for. */
  batch: RecordedBatch;
  first: number;
  last: number;
  /** From 0 to 1. */
  height: number;
}

const NARROWEST = 3;

/** Time is known only for batches that an event began, so the bars compare work. */
const workIn = ({ renders, editCount }: RecordedBatch): number => renders.length + editCount;

/** A bar for each batch, or for each run of batches when there are more than fit. */
export function layOutBars(
  batches: readonly RecordedBatch[],
  room: number,
  costOf = workIn,
  widest = 12,
): { bars: Bar[]; width: number } {
  const mostBars = Math.max(1, Math.floor(room / NARROWEST));
  const perBar = Math.max(1, Math.ceil(batches.length / mostBars));
  const bars: Bar[] = [];
  batches.forEach((batch, index) => {
    const bar = bars[Math.floor(index / perBar)];
    if (!bar) {
      bars.push({ batch, first: batch.number, last: batch.number, height: 0 });
      return;
    }
    bar.last = batch.number;
    if (costOf(batch) > costOf(bar.batch)) bar.batch = batch;
  });
  // On a linear scale the first batch, which builds the whole page, would flatten all the others.
  const most = Math.max(Number.MIN_VALUE, ...bars.map(({ batch }) => costOf(batch)));
  for (const bar of bars) bar.height = Math.sqrt(costOf(bar.batch) / most);
  return { bars, width: Math.min(widest, room / Math.max(1, bars.length)) };
}

/** The bar under the pointer or, beyond either end of the chart, the nearest. */
export function barAt(bars: Bar[], width: number, chart: Element | null, { clientX }: PointerEvent): Bar | undefined {
  const left = chart?.getBoundingClientRect().left ?? 0;
  const index = Math.floor((clientX - left) / width);
  return bars[Math.min(Math.max(index, 0), bars.length - 1)];
}

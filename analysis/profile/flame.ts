import type { RecordedBatch, Render } from '../../recording/model.ts';
import { renderAbove } from '../causes/chain.ts';

export type FlameMeasure = 'time' | 'frames' | 'edits';

/** A render and all that it brought about. `start` and `total` are in the measure's unit. */
export interface Flame {
  index: number;
  depth: number;
  start: number;
  total: number;
  own: number;
}

const OWN: Record<FlameMeasure, (render: Render) => number | undefined> = {
  time: ({ ms }) => ms,
  frames: ({ after }) => after.frames?.length,
  edits: ({ edits }) => edits.length,
};

/** The measures that a batch can be drawn by, the best first. */
export const measuresFor = ({ renders }: RecordedBatch): FlameMeasure[] =>
  (['time', 'frames', 'edits'] as const).filter((measure) =>
    renders.some((render) => OWN[measure](render) !== undefined),
  );

/** By render. Each stands under the one that caused it, which is not the order in time: Blazor renders level by level. */
export function flamesOf(batch: RecordedBatch, measure: FlameMeasure): Flame[] {
  const flames = batch.renders.map((render, index): Flame => {
    const own = OWN[measure](render) ?? 0;
    return { index, depth: 0, start: 0, own, total: own };
  });
  for (let index = flames.length - 1; index > 0; index--) {
    const above = flames[renderAbove(batch, index)];
    if (above) above.total += flames[index]?.total ?? 0;
  }
  const nextStartUnder = new Map<Flame | undefined, number>();
  for (const flame of flames) {
    const above = flames[renderAbove(batch, flame.index)];
    flame.depth = above ? above.depth + 1 : 0;
    flame.start = nextStartUnder.get(above) ?? above?.start ?? 0;
    nextStartUnder.set(above, flame.start + flame.total);
  }
  return flames;
}

import type { RecordedBatch, Render } from '../../recording/model.ts';
import { renderAbove } from '../causes/chain.ts';
import type { IsShown } from '../components/my-tree.ts';

export type FlameMeasure = 'time' | 'frames' | 'edits';

/** A render and all that it brought about. `start` and `total` are in the measure's unit. */
export interface Flame {
  index: number;
  depth: number;
  start: number;
  total: number;
  /** With that of the renders that are folded into it. */
  own: number;
  /** How many those are. */
  folded: number;
  /** The render that it is drawn under, or -1. */
  above: number;
  /** The render that it would be folded into, or its own index. */
  host: number;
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
function allFlames(batch: RecordedBatch, measure: FlameMeasure): Flame[] {
  const flames = batch.renders.map((render, index): Flame => {
    const own = OWN[measure](render) ?? 0;
    return { index, depth: 0, start: 0, own, total: own, folded: 0, above: -1, host: index };
  });
  for (let index = flames.length - 1; index > 0; index--) {
    const above = flames[renderAbove(batch, index)];
    if (above) above.total += flames[index]?.total ?? 0;
  }
  const nextStartUnder = new Map<Flame | undefined, number>();
  for (const flame of flames) {
    const above = flames[renderAbove(batch, flame.index)];
    flame.start = nextStartUnder.get(above) ?? above?.start ?? 0;
    nextStartUnder.set(above, flame.start + flame.total);
  }
  return flames;
}

/** The flames that are drawn. The others fold into the nearest shown one above, unless that is the render `unfolded`. */
export function flamesOf(batch: RecordedBatch, measure: FlameMeasure, isShown: IsShown, unfolded?: number): Flame[] {
  const places: { host: Flame; under: Flame }[] = [];
  return allFlames(batch, measure).filter((flame) => {
    const { index } = flame;
    const above = places[renderAbove(batch, index)];
    const component = batch.renders[index]?.component;
    const isHost = !above || (!!component && isShown(component));
    if (!isHost && above.host.index !== unfolded) {
      above.host.own += flame.own;
      above.host.folded++;
      places[index] = above;
      return false;
    }
    flame.depth = above ? above.under.depth + 1 : 0;
    flame.above = above?.under.index ?? -1;
    const host = isHost ? flame : above.host;
    flame.host = host.index;
    places[index] = { host, under: flame };
    return true;
  });
}

import { cached } from '../../common/cached.ts';
import { nameOf, type Component, type RecordedBatch } from '../../recording/model.ts';
import { byteShares } from './bytes.ts';

export const MEASURES = ['ms', 'renders', 'noEdit', 'edits', 'frames', 'bytes'] as const;
export type Measure = (typeof MEASURES)[number];

/** Each figure sums the renders for which it is known, and is absent when it is known for none. */
export interface TypeRank extends Partial<Record<Measure, number>> {
  name: string;
  instances: Set<Component>;
  /** The measures that some of its renders lack. */
  partial: Set<Measure>;
  /** Its render with the most time, or else frames, or else edits. */
  costliest: { batch: number; index: number; cost: number };
}

/** The renders of some batches, summed by component type. Where types are unknown each component stands alone. */
export function rankTypes(batches: readonly RecordedBatch[]): TypeRank[] {
  const ranks = new Map<string, TypeRank>();
  for (const batch of batches) {
    batch.renders.forEach(({ component, edits, after, ms }, index) => {
      const { type } = component.info;
      const cost = ms ?? after.frames?.length ?? edits.length;
      const here = { batch: batch.number, index, cost };
      const rank = cached(ranks, type ? `${type.namespace}.${type.name}` : component.id, (): TypeRank => ({
        name: nameOf(component),
        instances: new Set(),
        partial: new Set(),
        costliest: here,
      }));
      const figures = {
        ms,
        renders: 1,
        noEdit: edits.length ? 0 : 1,
        edits: edits.length,
        frames: after.frames?.length,
        bytes: byteShares(batch)[index],
      };
      for (const measure of MEASURES) {
        const figure = figures[measure];
        if (figure === undefined) rank.partial.add(measure);
        else rank[measure] = (rank[measure] ?? 0) + figure;
      }
      rank.instances.add(component);
      if (cost > rank.costliest.cost) rank.costliest = here;
    });
  }
  return [...ranks.values()];
}

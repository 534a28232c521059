import { batchesOf, trailWith } from '../batch-trail.ts';
import { problemKeyOf } from '../problem-key.ts';
import type { Sighting } from '../rule.ts';
import { addCosts, worseOf } from './costs.ts';

/** One sighting that stands for both. */
export function summed(known: Sighting | undefined, sighting: Sighting): Sighting {
  if (!known) return sighting;
  const worst = worseOf(sighting, known);
  return {
    ...worst,
    cost: addCosts(known.cost ?? {}, sighting.cost ?? {}),
    times: (known.times ?? 1) + (sighting.times ?? 1),
    trail: trailWith(known.trail ?? trailWith(undefined, batchesOf(known)), batchesOf(sighting)),
    worstCost: worst.worstCost ?? worst.cost,
  };
}

/** For a rule that holds sightings back: it keeps one for each problem, however many there have been. */
export class SightingSums {
  private readonly sums = new Map<string, Sighting>();

  get all(): Sighting[] {
    return [...this.sums.values()];
  }

  add(sighting: Sighting): void {
    const key = problemKeyOf(sighting);
    this.sums.set(key, summed(this.sums.get(key), sighting));
  }
}

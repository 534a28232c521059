/** The numbers of the batches that have shown a problem, newest first. It is shared, and never changed. */
export interface BatchTrail {
  readonly batch: number;
  readonly length: number;
  readonly earlier?: BatchTrail;
}

/** At twice this length, the older half goes. */
const KEPT = 1000;

export function batchesIn(trail: BatchTrail | undefined): number[] {
  const batches: number[] = [];
  for (let at = trail; at; at = at.earlier) batches.push(at.batch);
  return batches.reverse();
}

export function trailWith(trail: BatchTrail | undefined, batches: readonly number[]): BatchTrail | undefined {
  let grown = trail;
  for (const batch of batches)
    if (batch !== grown?.batch) grown = { batch, length: (grown?.length ?? 0) + 1, earlier: grown };
  return grown && grown.length >= 2 * KEPT ? trailWith(undefined, batchesIn(grown).slice(-KEPT)) : grown;
}

export const batchesOf = ({ trail, batch }: { trail?: BatchTrail; batch?: { number: number } }): number[] =>
  trail || !batch ? batchesIn(trail) : [batch.number];

import { cached } from '../../common/cached.ts';
import type { RecordedBatch } from '../../recording/model.ts';
import { pairingOf, type Pairing } from '../diff/pairing.ts';
import { estimatesFor, isPlainUpdate, type Estimate } from '../what-if/estimate.ts';
import type { Facts } from './rule.ts';

export function factsOf(batch: RecordedBatch): Omit<Facts, 'explain' | 'explained'> {
  const pairings = new Map<number, Pairing>();
  const estimates = new Map<number, Estimate[]>();
  const updates = batch.renders.flatMap((render, index) =>
    render.before?.frames && render.after.frames ? { render, index } : [],
  );
  const pairing = (index: number): Pairing =>
    cached(pairings, index, () => {
      const render = batch.renders[index];
      if (!render) throw new RangeError(`batch ${batch.number} has no render ${index}`);
      return pairingOf(render);
    });
  return {
    batch,
    updates,
    pairing,
    estimates: (index) =>
      isPlainUpdate(batch.renders[index])
        ? []
        : cached(estimates, index, () => estimatesFor(batch, index, pairing(index))),
  };
}

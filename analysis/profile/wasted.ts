import { memoised } from '../../common/cached.ts';
import { logicalParentOf, parentOf, type RecordedBatch } from '../../recording/model.ts';
import { editsBelow } from '../causes/chain.ts';

/** The indexes of the renders, first ones apart, with no edit in their component, below it, or in what they brought about. */
export const wastedRenders = memoised((batch: RecordedBatch): Set<number> => {
  const busy = new Set(batch.renders.flatMap(({ component, edits }) => (edits.length ? component : [])));
  for (const each of busy) for (const above of [parentOf(each), logicalParentOf(each)]) if (above) busy.add(above);
  return new Set(
    batch.renders.flatMap(({ component, before }, index) =>
      before && !busy.has(component) && !editsBelow(batch)[index] ? index : [],
    ),
  );
});

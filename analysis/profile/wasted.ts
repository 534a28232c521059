import { memoised } from '../../common/cached.ts';
import { logicalParentOf, parentOf, type RecordedBatch } from '../../recording/model.ts';
import { editsBelow } from '../causes/chain.ts';

/** The indexes of the renders, first ones apart, with no edit in their component, below it, or in what they brought about. */
export const wastedRenders = memoised((batch: RecordedBatch): Set<number> => {
  const withEdits = new Set(batch.renders.flatMap(({ component, edits }) => (edits.length ? component : [])));
  // A set's iterator also visits what is added meanwhile, so this takes in all ancestors.
  for (const component of withEdits) {
    withEdits.add(parentOf(component) ?? component);
    withEdits.add(logicalParentOf(component) ?? component);
  }
  const wasted = new Set<number>();
  batch.renders.forEach(({ component, before }, index) => {
    if (before && !withEdits.has(component) && !editsBelow(batch)[index]) wasted.add(index);
  });
  return wasted;
});

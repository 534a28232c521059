import { memoised } from '../../../common/cached.ts';
import type { Edit } from '../../../protocol/frames.ts';
import {
  logicalParentOf,
  parentOf,
  type Component,
  type RecordedBatch,
  type Render,
} from '../../../recording/model.ts';
import { renderAbove } from '../../causes/chain.ts';
import { SEVERITIES, type Cost, type Sighting } from '../rule.ts';

export function addCosts(a: Cost, b: Cost): Cost {
  const sum = { ...a };
  for (const [name, figure] of Object.entries(b) as [keyof Cost, number | undefined][])
    if (figure) sum[name] = (sum[name] ?? 0) + figure;
  return sum;
}

/** For ranking. It leaves time out, so that the order is the same on every run and source. */
export const weightOf = ({ renders = 0, edits = 0, created = 0, disposed = 0, batches = 0 }: Cost): number =>
  renders * 4 + edits + (created + disposed) * 4 + batches * 8;

export interface Subtree extends Cost {
  renders: number;
  edits: number;
  created: number;
  frames: number;
}

/** By render, its work and that of all the renders that it brought about. */
export const subtreesOf = memoised((batch: RecordedBatch): Subtree[] => {
  const sums = batch.renders.map(({ edits, before, after, ms }): Subtree => ({
    renders: 1,
    edits: edits.length,
    created: before ? 0 : 1,
    frames: after.frames?.length ?? 0,
    ms,
  }));
  for (let index = sums.length - 1; index >= 0; index--) {
    const own = sums[index];
    const above = sums[renderAbove(batch, index)];
    if (own && above) Object.assign(above, addCosts(above, own));
  }
  return sums;
});

export const costOfBatch = ({ renders, editCount, dotnetMs, bytes }: RecordedBatch): Cost => ({
  batches: 1,
  renders: renders.length,
  edits: editCount,
  ms: dotnetMs,
  bytes,
});

/** Whether an edit changes anything that can be seen, which a new handler is not. */
export const isVisibleEdit = (edit: Edit): boolean =>
  !edit.type.startsWith('Step') && !(edit.type === 'SetAttribute' && edit.attribute.handler);

export const hasVisibleEdit = ({ edits }: Render): boolean => edits.some(isVisibleEdit);

export const changesPage = ({ renders }: RecordedBatch): boolean => renders.some(hasVisibleEdit);

/** The components with a visible edit in or below them. */
export const visiblyChanged = memoised(({ renders }: RecordedBatch): Set<Component> => {
  const changed = new Set(renders.filter(hasVisibleEdit).map(({ component }) => component));
  // A set's iterator also visits what is added meanwhile, so this takes in all ancestors.
  for (const component of changed)
    changed.add(parentOf(component) ?? component).add(logicalParentOf(component) ?? component);
  return changed;
});

/** Whether a batch is the first answer to something that the user did. */
export const answersEvent = ({ trigger }: RecordedBatch): boolean => !!trigger.event && !trigger.followUp;

/** The time from the end of one batch's work in the page to the start of the next one's, as far as the page can tell. */
export const idleBetween = (earlier: RecordedBatch, later: RecordedBatch): number =>
  later.time - (later.roundTripMs ?? later.dotnetMs ?? 0) - earlier.time - (earlier.domMs ?? 0) - earlier.hookMs;

/** The lower, the worse. */
export const rank = ({ severity, isMinor }: Pick<Sighting, 'severity' | 'isMinor'>): number =>
  SEVERITIES.indexOf(severity) + Number(severity === 'hint' && !!isMinor);

const ownWeight = ({ worstCost, cost }: Sighting): number => weightOf(worstCost ?? cost ?? {});

/** The better evidence of the two. */
export function worseOf(sighting: Sighting, kept: Sighting): Sighting {
  if (rank(sighting) !== rank(kept)) return rank(sighting) < rank(kept) ? sighting : kept;
  return sighting.continues || ownWeight(sighting) > ownWeight(kept) ? sighting : kept;
}

import type { Frame } from '../../protocol/frames.ts';
import { contentOf, nodesOf, type ContentNode } from '../../recording/content.ts';
import type { Output, Render } from '../../recording/model.ts';
import { shownFrames } from '../frames/shown-frames.ts';
import { insideOf, isNode, keyOf, sortOf } from '../frames/siblings.ts';
import { blazorMatcher, matchByName, type Decision, type Side } from './matching.ts';
import { modelDiff, nodesAt, pairsIn, type Pairs } from './simulated-diff.ts';
import { touchesOf, type Touches } from './touches.ts';

export interface Pairing extends Touches, Pairs {
  before: readonly Frame[];
  after: readonly Frame[];
  /** Where each node stands among the frames. */
  oldIndex: Map<ContentNode, number>;
  newIndex: Map<ContentNode, number>;
  /** Why each frame was paired, inserted or removed. Absent when the frames cannot explain the script. */
  reasons?: { old: Map<number, Decision>; new: Map<number, Decision> };
  /** The frames with keys that are equal when .NET's were. */
  sides: [Side, Side];
}

/** Replayed nodes and the nodes of the frames come in the same order, which pairs them. */
export function frameIndexes(output: Output | undefined): Map<ContentNode, number> {
  const order: number[] = [];
  contentOf(shownFrames(output), (_, index) => order.push(index));
  const nodes = nodesOf(output?.content ?? []);
  return new Map(nodes.length === order.length ? nodes.map((node, position) => [node, order[position] ?? 0]) : []);
}

/**
 * Keys that print alike can differ, and one that has changed inside prints differently. So keys count as equal when the
 * script kept the node. The script cannot show equal keys on frames of different sorts, so there the text decides.
 */
function sidesFor(before: readonly Frame[], after: readonly Frame[], forward: Map<number, number>): [Side, Side] {
  const backward = new Map([...forward].map(([old, next]) => [next, old]));
  const looseSorts = (frames: readonly Frame[], kept: Map<number, number>): Map<string | undefined, string> =>
    new Map(
      frames.flatMap((frame, index) => (keyOf(frame) && !kept.has(index) ? [[keyOf(frame), sortOf(frame)]] : [])),
    );
  const side = (
    frames: readonly Frame[],
    name: string,
    kept: (index: number) => number | undefined,
    other: Map<string | undefined, string>,
  ): Side => ({
    frames,
    key(index) {
      const text = keyOf(frames[index]);
      const sort = other.get(text);
      return text && (kept(index) ?? (sort && sort !== sortOf(frames[index]) ? text : `${name} ${index}`));
    },
  });
  return [
    side(before, 'old', (index) => (forward.has(index) ? index : undefined), looseSorts(after, backward)),
    side(after, 'new', (index) => backward.get(index), looseSorts(before, forward)),
  ];
}

/** A region that comes or goes gives its reason to each node in it, since each has an edit of its own. */
function reasonsFrom(decisions: Decision[], before: readonly Frame[], after: readonly Frame[]): Pairing['reasons'] {
  const reasons = { old: new Map<number, Decision>(), new: new Map<number, Decision>() };
  for (const decision of decisions) {
    const isPair = decision.old !== undefined && decision.new !== undefined;
    for (const [side, frames] of [
      ['old', before],
      ['new', after],
    ] as const) {
      const index = decision[side];
      if (index === undefined) continue;
      for (const each of [index, ...(isPair ? [] : nodesAt(frames, index))]) reasons[side].set(each, decision);
    }
  }
  return reasons;
}

/** Which old frame Blazor took for which new one. */
export function pairingOf(render: Render): Pairing {
  const touched = touchesOf(render);
  const before = shownFrames(render.before);
  const after = shownFrames(render.after);
  const oldIndex = frameIndexes(render.before);
  const newIndex = frameIndexes(render.after);
  const nodePairs = new Map<number, number>();
  for (const [old, next] of touched.kept) {
    const at = oldIndex.get(old);
    const to = newIndex.get(next);
    if (at !== undefined && to !== undefined) nodePairs.set(at, to);
  }

  const sides = sidesFor(before, after, nodePairs);
  const hasNumbers = !!render.after.frames && (!render.before || !!render.before.frames);
  const modelled = hasNumbers ? modelDiff(before, after, { matcher: blazorMatcher(...sides) }).decisions : [];
  const nodeDecisions = modelled.filter(({ old = -1, new: next }) => next !== undefined && isNode(before[old]));
  const isExplained =
    hasNumbers &&
    nodeDecisions.length === nodePairs.size &&
    nodeDecisions.every(({ old = -1, new: next }) => nodePairs.get(old) === next);
  const decisions = isExplained
    ? modelled
    : [...nodePairs].flatMap(([old, next]): Omit<Decision, 'rule'>[] => [
        { old, new: next },
        ...matchByName(before, insideOf(before, old).attributes, after, insideOf(after, next).attributes),
      ]);

  return {
    ...touched,
    before,
    after,
    oldIndex,
    newIndex,
    sides,
    ...pairsIn(decisions),
    reasons: isExplained ? reasonsFrom(modelled, before, after) : undefined,
  };
}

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
  if (nodes.length !== order.length) return new Map();
  return new Map(nodes.map((node, position) => [node, order[position] ?? 0]));
}

type SortsByKey = Map<string | undefined, string>;

/** By key, the sort of each keyed frame that has no partner. */
function unpairedSorts(frames: readonly Frame[], partners: Map<number, number>): SortsByKey {
  const sorts: SortsByKey = new Map();
  frames.forEach((frame, index) => {
    const key = keyOf(frame);
    if (key && !partners.has(index)) sorts.set(key, sortOf(frame));
  });
  return sorts;
}

/** `pairOf` gives one number for the two frames of a pair. `name` makes the key of any other frame unique. */
function sideOf(
  frames: readonly Frame[],
  name: string,
  pairOf: (index: number) => number | undefined,
  otherSorts: SortsByKey,
): Side {
  return {
    frames,
    key(index) {
      const text = keyOf(frames[index]);
      if (!text) return undefined;
      const pair = pairOf(index);
      if (pair !== undefined) return pair;
      const otherSort = otherSorts.get(text);
      const isOnOtherSort = otherSort && otherSort !== sortOf(frames[index]);
      return isOnOtherSort ? text : `${name} ${index}`;
    },
  };
}

/**
 * Keys that print alike can differ, and one that has changed inside prints differently. So keys count as equal when the
 * script kept the node. The script cannot show equal keys on frames of different sorts, so there the text decides.
 */
function sidesFor(before: readonly Frame[], after: readonly Frame[], forward: Map<number, number>): [Side, Side] {
  const backward = new Map([...forward].map(([old, next]) => [next, old]));
  return [
    sideOf(before, 'old', (index) => (forward.has(index) ? index : undefined), unpairedSorts(after, backward)),
    sideOf(after, 'new', (index) => backward.get(index), unpairedSorts(before, forward)),
  ];
}

/** A region that comes or goes gives its reason to each node in it, since each has an edit of its own. */
function reasonsOn(side: 'old' | 'new', frames: readonly Frame[], decisions: Decision[]): Map<number, Decision> {
  const reasons = new Map<number, Decision>();
  for (const decision of decisions) {
    const index = decision[side];
    if (index === undefined) continue;
    reasons.set(index, decision);
    const isPair = decision.old !== undefined && decision.new !== undefined;
    if (isPair) continue;
    for (const node of nodesAt(frames, index)) reasons.set(node, decision);
  }
  return reasons;
}

/** The decisions that Blazor's rules make, provided that they keep just the nodes that the real script kept. */
function explainingDecisions(sides: [Side, Side], nodePairs: Map<number, number>): Decision[] | undefined {
  const [{ frames: before }, { frames: after }] = sides;
  const { decisions } = modelDiff(before, after, { matcher: blazorMatcher(...sides) });
  const kept = decisions.filter(({ old = -1, new: next }) => next !== undefined && isNode(before[old]));
  if (kept.length !== nodePairs.size) return undefined;
  return kept.every(({ old = -1, new: next }) => nodePairs.get(old) === next) ? decisions : undefined;
}

/** The nodes that the script kept, with their attributes paired by name. */
function pairsFromScript(before: readonly Frame[], after: readonly Frame[], nodePairs: Map<number, number>): Pairs {
  const decisions = [...nodePairs].flatMap(([old, next]): Omit<Decision, 'rule'>[] => [
    { old, new: next },
    ...matchByName(before, insideOf(before, old).attributes, after, insideOf(after, next).attributes),
  ]);
  return pairsIn(decisions);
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
  const decisions = hasNumbers ? explainingDecisions(sides, nodePairs) : undefined;
  const pairs = decisions ? pairsIn(decisions) : pairsFromScript(before, after, nodePairs);
  const reasons = decisions && { old: reasonsOn('old', before, decisions), new: reasonsOn('new', after, decisions) };
  return { ...touched, before, after, oldIndex, newIndex, sides, ...pairs, reasons };
}

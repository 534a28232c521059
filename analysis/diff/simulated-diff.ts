import type { AttributeFrame, Edit, Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';
import { insideOf, isNode, siblingsIn, sortOf, type Inside } from '../frames/siblings.ts';
import { matchAttributes, matchByName, type Decision, type Matcher } from './matching.ts';

export interface SimulationOptions {
  matcher: Matcher;
  /** By default as Blazor does it. */
  attributes?: typeof matchAttributes;
  /** By default, when its text or its handler's id differs. */
  isChanged?: (old: AttributeFrame, next: AttributeFrame) => boolean;
}

/** An edit, and the frames that it would touch. */
export interface SimulatedEdit {
  type: Edit['type'];
  old?: number;
  new?: number;
}

export interface Simulation {
  /** Every pair, and the first frame of each insert and removal. */
  decisions: Decision[];
  /** The script that this pairing needs. */
  edits: SimulatedEdit[];
}

const differs = (old: AttributeFrame, next: AttributeFrame): boolean =>
  old.text !== next.text || old.handler !== next.handler;

/** The nodes that a frame stands for: itself, or for a region those directly in it. */
export function nodesAt(frames: readonly Frame[], index: number): number[] {
  const nodes: number[] = [];
  const first = frames[index];
  const end = first ? endOf(first, index) : index;
  let at = index;
  while (at < end) {
    const frame = frames[at];
    if (!frame) break;
    if (isNode(frame)) nodes.push(at);
    at = frame.type === 'Region' ? at + 1 : endOf(frame, at);
  }
  return nodes;
}

/** Pairs two lists of frames throughout, with `matcher` deciding among each run of siblings. */
export function modelDiff(before: readonly Frame[], after: readonly Frame[], options: SimulationOptions): Simulation {
  const { matcher, attributes = matchAttributes, isChanged = differs } = options;
  const decisions: Decision[] = [];
  const edits: SimulatedEdit[] = [];
  // A stack in place of recursion. A function on it runs when all that was pushed after it is done.
  const work: (Decision | (() => void))[] = [];

  function enter(old: number[], next: number[], ends: [number, number]): void {
    const run = matcher({ old, new: next, ends });
    const moves = run.filter(({ rule }) => rule === 'key-moved');
    work.push(() => {
      for (const move of moves) edits.push({ type: 'PermutationListEntry', old: move.old, new: move.new });
      if (moves.length) edits.push({ type: 'PermutationListEnd' });
    });
    for (const decision of run.toReversed()) work.push(decision);
  }

  /** A child's parameters make no edits. */
  function pairInComponent(old: Inside, next: Inside): void {
    for (const decision of matchByName(before, old.attributes, after, next.attributes)) decisions.push(decision);
    old.children.forEach((index, nth) => decisions.push({ old: index, new: next.children[nth], rule: 'sequence' }));
  }

  function pairAttributes(old: number[], next: number[]): void {
    for (const decision of attributes(before, old, after, next)) {
      const oldFrame = before[decision.old ?? -1];
      const newFrame = after[decision.new ?? -1];
      decisions.push(decision);
      if (newFrame?.type !== 'Attribute') {
        edits.push({ type: 'RemoveAttribute', old: decision.old });
      } else if (oldFrame?.type !== 'Attribute' || isChanged(oldFrame, newFrame)) {
        edits.push({ type: 'SetAttribute', old: decision.old, new: decision.new });
      }
    }
  }

  /** Blazor takes back a `StepIn` that no edit has followed. */
  function stepOut(): void {
    if (edits.at(-1)?.type === 'StepIn') edits.pop();
    else edits.push({ type: 'StepOut' });
  }

  function pair(old: Frame, next: Frame, at: number, to: number): void {
    if ('text' in old && 'text' in next && old.text !== next.text)
      edits.push({ type: old.type === 'Text' ? 'UpdateText' : 'UpdateMarkup', old: at, new: to });
    if (!('length' in old)) return;
    const oldInside = insideOf(before, at);
    const newInside = insideOf(after, to);
    if (old.type === 'Component') {
      pairInComponent(oldInside, newInside);
      return;
    }
    pairAttributes(oldInside.attributes, newInside.attributes);
    if (old.type === 'Element') {
      edits.push({ type: 'StepIn' });
      work.push(stepOut);
    }
    enter(oldInside.children, newInside.children, [endOf(old, at), endOf(next, to)]);
  }

  enter(siblingsIn(before), siblingsIn(after), [before.length, after.length]);
  for (let item = work.pop(); item; item = work.pop()) {
    if (typeof item === 'function') {
      item();
      continue;
    }
    const { old: at = -1, new: to = -1 } = item;
    const old = before[at];
    const next = after[to];
    if (old && next && sortOf(old) !== sortOf(next)) {
      const removal: Decision = { old: at, rule: 'other-sort', facing: to };
      const insert: Decision = { new: to, rule: 'other-sort', facing: at };
      // The one that is pushed last is done first.
      if (old.type === next.type) work.push(insert, removal);
      else work.push(removal, insert);
      continue;
    }
    decisions.push(item);
    if (old && next) {
      pair(old, next, at, to);
    } else if (old) {
      for (const index of nodesAt(before, at)) edits.push({ type: 'RemoveFrame', old: index });
    } else {
      for (const index of nodesAt(after, to)) edits.push({ type: 'PrependFrame', new: index });
    }
  }
  return { decisions, edits };
}

/** Frame index to frame index, each way. */
export interface Pairs {
  forward: Map<number, number>;
  backward: Map<number, number>;
}

export function pairsIn(decisions: readonly Pick<Decision, 'old' | 'new'>[]): Pairs {
  const pairs: Pairs = { forward: new Map(), backward: new Map() };
  for (const { old, new: next } of decisions) {
    if (old === undefined || next === undefined) continue;
    pairs.forward.set(old, next);
    pairs.backward.set(next, old);
  }
  return pairs;
}

import type { AttributeFrame, Frame } from '../../protocol/frames.ts';
import type { Likeness, Preview } from '../../protocol/values.ts';
import { methodOf } from '../../recording/methods.ts';
import { componentById, type Component, type RecordedBatch, type Render } from '../../recording/model.ts';
import { childrenAt } from '../../recording/tree.ts';
import { causesOf } from '../causes/causes.ts';
import { editsBelow } from '../causes/chain.ts';
import { compareParameters, isCallback, isVisible, majorVersion } from '../causes/change-detection.ts';
import { suppliedIn } from '../components/parameters.ts';
import type { Pairing } from '../diff/pairing.ts';
import type { Drawn } from '../diff/side-by-side.ts';
import {
  modelDiff,
  pairsIn,
  type SimulatedEdit,
  type Simulation,
  type SimulationOptions,
  type Pairs,
} from '../diff/simulated-diff.ts';
import { scopesOf } from '../frames/sequence-scopes.ts';
import { plural } from '../text/words.ts';
import { differ, valueKey } from '../values/compare.ts';
import { withKeys, type ShiftedLoop } from './keys.ts';
import { withStableNumbers, type Shift } from './stable-numbers.ts';

/** The work of one render's diff. The children are its own, and not theirs in turn. */
export interface Tally {
  edits: readonly SimulatedEdit[];
  /** Children that are passed parameters. */
  updated: number;
  created: number;
  disposed: number;
  /** The edits of those children, and of all below them. */
  childEdits: number;
}

interface Comparison {
  real: Tally;
  estimate: Tally;
  drawn: Drawn;
}

export type Estimate = Comparison & ({ kind: 'numbers'; shifts: Shift[] } | { kind: 'keys'; loops: ShiftedLoop[] });

function isLambda(value: Preview | undefined): boolean {
  const method = methodOf(value);
  return !!method && method.form !== 'named';
}

/** A handler that the real diff did not face is replaced if it is a lambda that was not seen to be kept elsewhere. */
function attributeChangeTest({ before, after, forward }: Pairing): SimulationOptions['isChanged'] {
  const replaced = new Map<string | undefined, boolean>();
  for (const [at, to] of forward) {
    const old = before[at];
    const next = after[to];
    if (old?.type !== 'Attribute' || next?.type !== 'Attribute' || !next.handler) continue;
    if (differ(old.value, next.value)) continue;
    const method = next.value && valueKey(next.value);
    replaced.set(method, replaced.get(method) === true || old.handler !== next.handler);
  }
  return (old: AttributeFrame, next: AttributeFrame) => {
    if (!next.handler || !old.handler) return old.text !== next.text || old.handler !== next.handler;
    if (old.handler === next.handler) return false;
    if (differ(old.value, next.value)) return true;
    return replaced.get(next.value && valueKey(next.value)) ?? isLambda(next.value);
  };
}

/** A first render inserts each of its top nodes. */
function editsToCreate(component: Component, moment: number): number {
  const all = [component];
  for (const each of all) {
    for (const child of childrenAt(each, moment)) all.push(child);
  }
  return all.reduce((sum, { outputs }) => sum + (outputs.at(moment)?.content.length ?? 0), 0);
}

/** By child, the edits that really followed from a render. */
function realEditsOf(batch: RecordedBatch, index: number): Map<number, number> {
  const made = causesOf(batch).made[index] ?? [];
  const edits = new Map<number, number>();
  for (const { to, render, provider } of made) {
    if (render !== undefined && !provider) edits.set(to.info.id, editsBelow(batch)[render] ?? 0);
  }
  return edits;
}

function countWork(
  render: Render,
  pairing: Pairing,
  { backward }: Pairs,
  edits: readonly SimulatedEdit[],
  realEdits: Map<number, number>,
): Tally {
  const { before, after } = pairing;
  const major = majorVersion(render.component.renderer);
  // Each old child counts as disposed until a new one is paired with it.
  const counts = { updated: 0, created: 0, disposed: suppliedIn(before).size, childEdits: 0 };
  for (const [id, { index, attributes }] of suppliedIn(after)) {
    const partner: Frame | undefined = before[backward.get(index) ?? -1];
    const old = partner?.type === 'Component' ? suppliedIn(before).get(partner.component) : undefined;
    const isReal = pairing.backward.get(index) === old?.index;
    const likenessOf = (position: number): Likeness | undefined => {
      const seen = render.compared?.[index + 1 + position];
      const value = attributes[position]?.value;
      if (isReal) return seen;
      if (!value || !isCallback(value)) return 'equal';
      return seen ?? (isLambda(value) ? 'other' : 'equal');
    };
    const changes = old ? compareParameters(old.attributes, attributes, likenessOf, major) : [];
    const child = componentById(render.component, id);
    if (old) counts.disposed--;
    else counts.created++;
    if (changes.length) counts.updated++;
    if (isReal || changes.some(isVisible)) counts.childEdits += realEdits.get(id) ?? 0;
    else if (!old && child) counts.childEdits += editsToCreate(child, render.after.moment);
  }
  return { edits, ...counts };
}

/** With stable numbers a frame would keep its own, and what a new frame would have is not known. */
function renumbered(comparison: Comparison, shifts: Shift[]): Comparison {
  const { before, after, backward } = comparison.drawn;
  const { around } = scopesOf(after);
  const counted = new Set(shifts.map((shift) => around[shift.new]));
  const frames = after.map((frame, index) =>
    counted.has(around[index]) ? { ...frame, sequence: before[backward.get(index) ?? -1]?.sequence } : frame,
  );
  return { ...comparison, drawn: { ...comparison.drawn, after: frames } };
}

/** With no loop, and the same numbers as before, there is nothing to estimate. That is most renders, and quick to see. */
export function isPlainUpdate(render: Render | undefined): boolean {
  const before = render?.before?.frames;
  const after = render?.after.frames;
  if (before?.length !== after?.length) return false;
  if (render?.edits.some(({ type }) => type === 'RemoveFrame')) return false;
  const hasShiftOrLoop = after?.some(({ sequence = NaN }, index) => {
    const previous = after[index - 1]?.sequence ?? -Infinity;
    return sequence !== before?.[index]?.sequence || sequence <= previous;
  });
  return !hasShiftOrLoop;
}

/** What stable sequence numbers or keys would have made of a render, where either would have changed its pairing. */
export function estimatesFor(batch: RecordedBatch, index: number, pairing: Pairing): Estimate[] {
  const render = batch.renders[index];
  const { before, after } = pairing;
  if (!render?.before?.frames || !render.after.frames) return [];
  const simulate = (options: SimulationOptions): Simulation =>
    modelDiff(before, after, { ...options, isChanged: attributeChangeTest(pairing) });
  const compare = ({ decisions, edits }: Simulation): Comparison => {
    const pairs = pairsIn(decisions);
    const realEdits = realEditsOf(batch, index);
    return {
      real: countWork(render, pairing, pairing, render.edits, realEdits),
      estimate: countWork(render, pairing, pairs, edits, realEdits),
      drawn: { before, after, ...pairs },
    };
  };

  const estimates: Estimate[] = [];
  const stable = render.edits.length ? withStableNumbers(render, pairing) : undefined;
  if (stable) {
    const { options, shifts } = stable;
    const comparison = compare(simulate(options));
    estimates.push({ kind: 'numbers', shifts, ...renumbered(comparison, shifts) });
  }
  const { options, loops } = withKeys(render, pairing);
  // Simulating is what fills `loops`.
  const keyed = simulate(options);
  if (loops.length) estimates.push({ kind: 'keys', loops, ...compare(keyed) });
  return estimates;
}

export const allEdits = ({ edits, childEdits }: Tally): number => edits.length + childEdits;

export function estimateTitle(estimate: Estimate): string {
  if (estimate.kind === 'numbers') return 'with stable sequence numbers';
  const name = estimate.loops[0]?.name;
  return name ? `with a @key on each row, such as its ${name}` : 'with a @key on each row';
}

export function estimateText(comparison: Estimate): string {
  const { real, estimate } = comparison;
  const title = estimateTitle(comparison).replace('with', 'With');
  const updates =
    real.updated === estimate.updated
      ? ''
      : `, and ${plural(estimate.updated, 'child', 'children')} updated instead of ${real.updated}`;
  return `${title}: ${plural(allEdits(estimate), 'edit')} instead of ${allEdits(real)}${updates}.`;
}

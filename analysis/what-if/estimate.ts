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
import { modelDiff, pairsIn, type ModelEdit, type ModelOptions, type Pairs } from '../diff/simulated-diff.ts';
import { scopesOf } from '../frames/sequence-scopes.ts';
import { plural } from '../text/words.ts';
import { withKeys, type ShiftedLoop } from './keys.ts';
import { withStableNumbers, type Shift } from './stable-numbers.ts';

/** The work of one render's diff. The children are its own, and not theirs in turn. */
export interface Tally {
  edits: readonly ModelEdit[];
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

const isLambda = (value: Preview | undefined): boolean => (methodOf(value)?.form ?? 'named') !== 'named';

/** A handler that the real diff did not face is replaced if it is a lambda that was not seen to be kept elsewhere. */
function handlerRule({ before, after, forward }: Pairing): ModelOptions['isChanged'] {
  const replaced = new Map<string | undefined, boolean>();
  for (const [at, to] of forward) {
    const old = before[at];
    const next = after[to];
    if (old?.type === 'Attribute' && next?.type === 'Attribute' && next.handler && old.value?.text === next.value?.text)
      replaced.set(next.value?.text, replaced.get(next.value?.text) === true || old.handler !== next.handler);
  }
  return (old: AttributeFrame, next: AttributeFrame) => {
    if (!next.handler || !old.handler) return old.text !== next.text || old.handler !== next.handler;
    const method = next.value?.text;
    return (
      old.handler !== next.handler && (old.value?.text !== method || (replaced.get(method) ?? isLambda(next.value)))
    );
  };
}

/** A first render inserts each of its top nodes. */
function editsToCreate(component: Component, moment: number): number {
  const all = [component];
  for (const each of all) for (const child of childrenAt(each, moment)) all.push(child);
  return all.reduce((sum, { outputs }) => sum + (outputs.at(moment)?.content.length ?? 0), 0);
}

/** By child, the edits that really followed from a render. */
function realEditsOf(batch: RecordedBatch, index: number): Map<number, number> {
  const made = causesOf(batch).made[index] ?? [];
  return new Map(
    made.flatMap(({ to, render, provider }) =>
      render === undefined || provider ? [] : [[to.info.id, editsBelow(batch)[render] ?? 0]],
    ),
  );
}

function tally(
  render: Render,
  pairing: Pairing,
  { backward }: Pairs,
  edits: readonly ModelEdit[],
  realEdits: Map<number, number>,
): Tally {
  const { before, after } = pairing;
  const counts = { updated: 0, created: 0, disposed: suppliedIn(before).size, childEdits: 0 };
  for (const [id, { index, attributes }] of suppliedIn(after)) {
    const partner: Frame | undefined = before[backward.get(index) ?? -1];
    const old = partner?.type === 'Component' ? suppliedIn(before).get(partner.component) : undefined;
    const isReal = pairing.backward.get(index) === old?.index;
    const likenessOf = (position: number): Likeness | undefined => {
      const seen = render.compared?.[index + 1 + position];
      const value = attributes[position]?.value;
      if (isReal) return seen;
      return value && isCallback(value) ? (seen ?? (isLambda(value) ? 'other' : 'equal')) : 'equal';
    };
    const changes = old
      ? compareParameters(old.attributes, attributes, likenessOf, majorVersion(render.component.renderer))
      : [];
    const child = componentById(render.component, id);
    counts[old ? 'disposed' : 'created'] += old ? -1 : 1;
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
  return (
    before?.length === after?.length &&
    !render?.edits.some(({ type }) => type === 'RemoveFrame') &&
    !after?.some(
      ({ sequence = NaN }, index) =>
        sequence !== before?.[index]?.sequence || sequence <= (after[index - 1]?.sequence ?? -Infinity),
    )
  );
}

/** What stable sequence numbers or keys would have made of a render, where either would have changed its pairing. */
export function estimatesFor(batch: RecordedBatch, index: number, pairing: Pairing): Estimate[] {
  const render = batch.renders[index];
  const { before, after } = pairing;
  if (!render?.before?.frames || !render.after.frames) return [];
  const compare = (options: ModelOptions): (() => Comparison) => {
    const { decisions, edits } = modelDiff(before, after, { ...options, isChanged: handlerRule(pairing) });
    return () => {
      const pairs = pairsIn(decisions);
      const realEdits = realEditsOf(batch, index);
      return {
        real: tally(render, pairing, pairing, render.edits, realEdits),
        estimate: tally(render, pairing, pairs, edits, realEdits),
        drawn: { before, after, ...pairs },
      };
    };
  };

  const stable = render.edits.length ? withStableNumbers(render, pairing) : undefined;
  const { options, loops } = withKeys(render, pairing);
  const keyed = compare(options);
  return [
    ...(stable
      ? [{ kind: 'numbers' as const, shifts: stable.shifts, ...renumbered(compare(stable.options)(), stable.shifts) }]
      : []),
    ...(loops.length ? [{ kind: 'keys' as const, loops, ...keyed() }] : []),
  ];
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

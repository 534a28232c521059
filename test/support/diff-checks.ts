import { expect } from 'vitest';
import { causesOf } from '../../analysis/causes/causes.ts';
import { editsBelow } from '../../analysis/causes/chain.ts';
import { explainEdits } from '../../analysis/diff/explain-edits.ts';
import { blazorMatcher } from '../../analysis/diff/matching.ts';
import { pairingOf } from '../../analysis/diff/pairing.ts';
import { layOut } from '../../analysis/diff/side-by-side.ts';
import { modelDiff } from '../../analysis/diff/simulated-diff.ts';
import { allEdits, estimatesFor, type Tally } from '../../analysis/what-if/estimate.ts';
import type { RecordedBatch, Render } from '../../recording/model.ts';

const ensure = (holds: unknown, what: () => string) => void (holds || expect.fail(what()));

/** Every edit is drawn, with its reason, and nothing is drawn as a change to the page that no edit made. */
export function expectDrawingToAccountForEdits(render: Render): void {
  const pairing = pairingOf(render);
  const edits = explainEdits(render, pairing);
  const lines = layOut(pairing, edits);
  const left = lines.flatMap((line) => line.old ?? []);
  const right = lines.flatMap((line) => line.new ?? []);
  expect(left.map(({ index }) => index)).toEqual([...pairing.before.keys()]);
  expect(right.map(({ index }) => index)).toEqual([...pairing.after.keys()]);

  const drawn = new Set([...left, ...right].map(({ edit }) => edit));
  edits.forEach(({ effect, sentence, why }, index) => {
    if (effect === 'step') return;
    ensure(drawn.has(index), () => `not drawn: ${sentence}`);
    ensure(why || !render.after.frames, () => `no reason: ${sentence}`);
  });
  for (const cell of [...left, ...right])
    ensure(
      cell.partner !== undefined || cell.edit !== undefined || cell.frame.type === 'Region',
      () => `alone with no edit: ${JSON.stringify(cell)}`,
    );
  for (const { frame, partner = -1, edit } of left) {
    const other = pairing.after[partner];
    if (!other) continue;
    const [a, b] = [frame, other].map((each) =>
      JSON.stringify([
        each.type,
        'text' in each && each.text,
        'component' in each && each.component,
        'key' in each && each.key,
      ]),
    );
    ensure(a === b || edit !== undefined, () => `paired with no edit: ${a} and ${b}`);
  }

  if (!render.after.frames) return;
  // The rules that give the reasons, run on the frames alone, must arrive at Blazor's own script.
  const { edits: predicted } = modelDiff(pairing.before, pairing.after, { matcher: blazorMatcher(...pairing.sides) });
  expect(predicted.map(({ type }) => type)).toEqual(render.edits.map(({ type }) => type));
}

const figures = (tally: Tally) => ({
  ...tally,
  edits: tally.edits.map(({ type }) => type),
  childEdits: undefined,
  all: allEdits(tally),
});

/** The estimate for one render, in the form of `measured`. */
export function estimated(batch: RecordedBatch, index: number, kind: 'numbers' | 'keys') {
  const found = estimatesFor(batch, index, pairingOf(batch.renders[index]!)).find((estimate) => estimate.kind === kind);
  return found && figures(found.estimate);
}

/** What a render really did. */
export function measured(batch: RecordedBatch, index: number) {
  const { component, edits } = batch.renders[index]!;
  const isChild = ({ info }: { info: { parent: number | null } }) => info.parent === component.info.id;
  return {
    edits: edits.map(({ type }) => type),
    updated: causesOf(batch).made[index]!.filter(({ outcome, render }) => outcome === 'passed' && render !== undefined)
      .length,
    created: batch.created.filter(isChild).length,
    disposed: batch.disposed.filter(isChild).length,
    all: editsBelow(batch)[index],
  };
}

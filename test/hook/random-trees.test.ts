// Needs: net* server-net* wire-net*
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { causesOf } from '../../analysis/causes/causes.ts';
import { explainEdits } from '../../analysis/diff/explain-edits.ts';
import type { Snapshot } from '../../protocol/batch.ts';
import { Edit } from '../../protocol/frames.ts';
import { contentOf, sameContent } from '../../recording/content.ts';
import type { Render } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { TreeCache } from '../../recording/tree-cache.ts';
import { treeAt, type TreeRow } from '../../recording/tree.ts';
import { BUILDS, SERVER_BUILDS } from '../../scripts/apps/fixtures.ts';
import { withoutQueue } from '../support/causes.ts';
import { estimated, expectDrawingToAccountForEdits } from '../support/diff-checks.ts';
import { expand, expectedFrames, show, state, template, type Call } from '../support/random-trees.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

const FRAME_OF_EDIT: Record<string, string> = {
  SetAttribute: 'Attribute',
  RemoveAttribute: 'Attribute',
  UpdateText: 'Text',
  UpdateMarkup: 'Markup',
  StepIn: 'Element',
};

function expectEditsToPointAtTheirFrames(render: Render): void {
  for (const { edit, frames } of explainEdits(render)) {
    if (edit.type === 'PermutationListEnd' || (edit.type === 'PrependFrame' && !contentOf(edit.frames).length))
      continue;
    const frame = render[frames!.side]!.frames![frames!.start];
    if (FRAME_OF_EDIT[edit.type]) expect(frame?.type).toBe(FRAME_OF_EDIT[edit.type]);
    if ('text' in edit) expect(frame).toMatchObject({ text: edit.text });
    if (edit.type === 'SetAttribute') expect(frame).toEqual(edit.attribute);
    if (edit.type === 'PrependFrame') expect(frame).toEqual(edit.frames.find(({ type }) => type !== 'Region'));
    if (edit.type === 'PermutationListEntry') expect(frame).toMatchObject({ key: expect.any(String) });
  }
}

function expectStateAt(recording: Recording, number: number, live: Snapshot): void {
  const { moment } = recording.batch(number)!;
  const byId = (a: { id: number }, b: { id: number }) => a.id - b.id;
  const recorded = treeAt(recording, moment).map(({ component: { info, values, outputs } }) => {
    const { parameters, cascades, provides } = values.at(moment)!;
    return {
      id: info.id,
      parent: info.parent,
      key: info.key,
      parameters,
      cascades,
      provides,
      frames: outputs.at(moment)!.frames,
    };
  });
  const then = live.map(({ info: { id, parent, key }, values: { parameters, cascades, provides }, frames }) => ({
    id,
    parent,
    key,
    parameters,
    cascades,
    provides,
    frames,
  }));
  expect(recorded.sort(byId)).toEqual(then.sort(byId));
}

const WIRES = SERVER_BUILDS.map((build) => ({ ...build, name: `wire-net${build.framework}` }));

test.each([...BUILDS, ...WIRES])(
  'random trees on $name: replay equals the page, the drawing accounts for every edit, and the past is kept',
  async ({ name, framework, trimmed }) => {
    const probe = await open(name, '/random');
    const { recording } = probe;
    const lives = new Map<number, Snapshot>();
    await fc.assert(
      fc.asyncProperty(
        template,
        fc.array(state, { minLength: 3, maxLength: 5 }),
        fc.boolean(),
        async (nodes, states, isCounted) => {
          const first = recording.batches.length + 1;
          const trees = [[], ...states.map((choices) => expand(nodes, choices, isCounted))];
          for (const [index, tree] of trees.entries()) {
            await show(probe, tree);
            if (name.startsWith('wire') || index !== 2) continue;
            await probe.flush();
            lives.set(first + index, await probe.live());
          }

          expect(await probe.expectReplayToEqualPage({ first })).toBe(trees.length);
          for (const { renders } of recording.batches.slice(first - 1)) {
            // Once Blazor has dropped a renumbered attribute, what replay rebuilds and what it diffs are two things.
            if (!isCounted || !name.startsWith('wire'))
              renders
                .filter(({ before, after }) => name.startsWith('wire') || !(before?.lost ?? after.lost))
                .forEach(expectDrawingToAccountForEdits);
          }
          if (name.startsWith('wire')) return;
          trees.forEach((tree, index) => {
            const batch = recording.batch(first + index)!;
            const { renders } = batch;
            const { causes } = causesOf(withoutQueue(batch));
            expect(causes.slice(1).filter(({ kind }) => kind === 'self')).toEqual([]);
            if (name.startsWith('server'))
              expect(causes.map(({ by }) => by)).toEqual(renders.map(({ queuedBy }) => queuedBy));
            if (!isCounted) expect(renders.flatMap((_, at) => estimated(batch, at, 'numbers') ?? [])).toEqual([]);
            const frames = renders[0]!.after.frames!.map(
              (frame) => `${frame.sequence} ${frame.type} ${('key' in frame && frame.key) || ''}`,
            );
            expect(frames).toEqual(expectedFrames(tree));
            renders
              .filter(({ before, after }) => !(before?.lost ?? after.lost))
              .forEach(expectEditsToPointAtTheirFrames);
            // With counted numbers the page itself can part from the frames, as the next test shows.
            if (!isCounted)
              for (const { after } of renders)
                expect(!after.frames || sameContent(contentOf(after.frames), after.content)).toBe(true);
          });
        },
      ),
      { seed: framework * 2 + Number(!!trimmed), numRuns: 30 },
    );

    for (const [number, live] of lives) expectStateAt(recording, number, live);
    const cache = new TreeCache(recording, (component, depth) => ({ component, depth, size: 1 }));
    const outline = (rows: readonly TreeRow[]) => rows.map(({ component, depth }) => `${depth} ${component.id}`);
    for (const { moment } of [...recording.batches, ...fc.sample(fc.constantFrom(...recording.batches), { seed: 1 })])
      expect(outline(cache.at(moment))).toEqual(outline(treeAt(recording, moment)));
    const seen = new Set(
      recording.batches.flatMap(({ renders }) => renders.flatMap(({ edits }) => edits.map(({ type }) => type))),
    );
    expect(seen.size, 'edit types that the random trees brought out').toBe(Edit.options.length);
  },
);

test('replay follows the page, not the frames, when a renumbered attribute makes Blazor drop it', async () => {
  const probe = await open('net10', '/random');
  for (const sequence of [5, 1]) {
    const title: Call = { type: 'Attribute', sequence, name: 'title', text: 'kept', children: [] };
    await show(probe, [{ type: 'Element', sequence: 0, text: 'p', children: [title] }]);
  }
  expect(await probe.expectReplayToEqualPage()).toBe(3);
  const { edits, after } = probe.recording.batch(3)!.renders[0]!;
  expect(edits.map(({ type }) => type)).toEqual(['SetAttribute', 'RemoveAttribute']);
  expect(after.frames?.[1]).toMatchObject({ name: 'title', text: 'kept' });
  expect(await probe.page.$eval('#app p', (element) => element.hasAttribute('title'))).toBe(false);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explainEdits } from '../../analysis/explain-edits.ts';
import { Edit } from '../../protocol/frames.ts';
import { contentOf, sameContent } from '../../recording/content.ts';
import type { Render } from '../../recording/model.ts';
import { BUILDS, SERVER_BUILDS } from '../support/builds.ts';
import { useProbes, type Probe } from '../support/probe.ts';
import { expand, expectedFrames, state, template, type Call } from '../support/random-trees.ts';

const open = useProbes();

const show = ({ page }: Probe, tree: Call[]) =>
  page.evaluate(`DotNet.invokeMethodAsync('Fixtures', 'Show', ${JSON.stringify(JSON.stringify(tree))})`);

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

const WIRES = SERVER_BUILDS.map((build) => ({ ...build, name: `wire-net${build.framework}` }));

test.each([...BUILDS, ...WIRES])(
  'random trees rendered by real Blazor replay to the page on $name',
  async ({ name, framework, trimmed }) => {
    const probe = await open(name, '/random');
    const { recording } = probe;
    await fc.assert(
      fc.asyncProperty(
        template,
        fc.array(state, { minLength: 3, maxLength: 5 }),
        fc.boolean(),
        async (nodes, states, isCounted) => {
          const first = recording.batches.length + 1;
          const trees = [[], ...states.map((choices) => expand(nodes, choices, isCounted))];
          for (const tree of trees) await show(probe, tree);

          expect(await probe.expectReplayToEqualPage({ first })).toBe(trees.length);
          if (name.startsWith('wire')) return;
          trees.forEach((tree, index) => {
            const { renders } = recording.batch(first + index)!;
            const frames = renders[0]!.after.frames!.map(
              (frame) => `${frame.sequence} ${frame.type} ${('key' in frame && frame.key) || ''}`,
            );
            expect(frames).toEqual(expectedFrames(tree));
            renders.forEach(expectEditsToPointAtTheirFrames);
            // With counted numbers the page itself can part from the frames, as the next test shows.
            if (!isCounted)
              for (const { after } of renders) expect(sameContent(contentOf(after.frames!), after.content)).toBe(true);
          });
        },
      ),
      { seed: framework * 2 + Number(!!trimmed), numRuns: 30 },
    );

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

import { describe, expect, test } from 'vitest';
import { interactionLines, interactionTable } from '../../cli/commands/interactions.ts';
import { interactionJson } from '../../cli/output/interaction-output.ts';
import { recordingFrom, sample, sampleNames } from '../../test/support/samples.ts';
import { Analysis } from '../analysis.ts';
import { compareInteractions } from '../compare/interaction-sums.ts';
import { fileLines } from '../sharing/save.ts';
import { interactionName } from '../text/interaction-text.ts';
import { callCounts, lengthOf } from './interaction.ts';
import { interactionsOf } from './interactions.ts';
import { stepsOf, storyOf } from './steps.ts';
import { sharesOf } from './time-shares.ts';

const named = async (name: string, wanted: string) =>
  interactionsOf(await sample(name)).all.find((each) => interactionName(each) === wanted)!;

test('in every sample each batch is in one interaction, whose steps and shares fit inside it', async () => {
  for (const name of sampleNames()) {
    const recording = await sample(name);
    const { all } = interactionsOf(recording);
    const numbers = all.flatMap(({ batches }) => batches.map(({ number }) => number));
    expect(
      numbers.sort((a, b) => a - b),
      name,
    ).toEqual(recording.batches.map(({ number }) => number));
    for (const interaction of all) {
      const outside = stepsOf(interaction).filter(
        ({ start, end }) => start < interaction.start || end > interaction.end + 0.01,
      );
      expect(
        outside.map((step) => step.name),
        name,
      ).toEqual([]);
      const shared = sharesOf(storyOf(interaction)).reduce((sum, { ms }) => sum + ms, 0);
      expect(shared, name).toBeCloseTo(lengthOf(interaction), 1);
    }
  }
});

describe('the command', () => {
  test('lists them, and draws one with like calls folded', async () => {
    const click = await named('server/QueryPerRow-broken', 'click → QueryPerRow.Load');
    expect(interactionTable([click])).toEqual([
      expect.stringMatching(/^No. +Time +Batches +Queries +Interaction$/),
      expect.stringMatching(/ 2 +25 +click → QueryPerRow.Load$/),
    ]);
    const [, sentence, ...lines] = interactionLines(click);
    expect(sentence).toMatch(/^Of [\d.]+ m?s, [\d.]+ m?s went to 25 queries/);
    expect(lines.filter((line) => line.includes(' sql '))).toEqual([
      expect.stringContaining('FROM "Passages"'),
      expect.stringMatching(/│ *█+ *│ +24 × SELECT .*\(QueryPerRow; QueryPerRow.razor:\d+\)$/),
    ]);
  });

  test('marks a link that rests on timing, in text and in JSON', async () => {
    const click = await named('interactions/webassembly', 'click on <button#think> "think"');
    expect(interactionLines(click).at(-1)).toMatch(/^\? means/);
    const { kind, spans } = JSON.parse(JSON.stringify(interactionJson(click)));
    expect(kind).toBe('event');
    expect(spans.filter((span) => span.kind === 'dom').map(({ inferred }) => inferred)).toEqual([undefined, true]);
  });

  test('compares them by name', async () => {
    const rows = compareInteractions(
      new Analysis(await sample('server/QueryPerRow-broken')),
      new Analysis(await sample('server/QueryPerRow-mended')),
    );
    expect(rows.find(({ name }) => name === 'click → QueryPerRow.Load')).toMatchObject({
      before: { count: 1, queries: 25 },
      after: { count: 1, queries: 1 },
    });
  });
});

test('a blanked file keeps the interactions and their counts, and no address, statement or argument', async () => {
  const recording = await sample('interactions/server');
  const text = [...fileLines(recording, { blank: true })].join('');
  expect(text).not.toMatch(/127\.0|Tins|no such errand|__byte/);
  const outline = (each: typeof recording) =>
    interactionsOf(each).all.map(({ kind, batches, spans }) => [kind, batches.length, callCounts(spans)]);
  expect(outline(await recordingFrom(text))).toEqual(outline(recording));
});

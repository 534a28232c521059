import { expect, test } from 'vitest';
import { interactionsOf } from '../analysis/interactions/interactions.ts';
import { fileLines } from '../analysis/sharing/save.ts';
import { recordingFrom, sample } from '../test/support/samples.ts';
import { LIVE } from './history.ts';
import { nameOf } from './model.ts';
import type { Recording } from './recording.ts';
import { TreeCache } from './tree-cache.ts';
import { WholePage } from './whole-page.ts';

const outlineOf = (recording: Recording) =>
  new WholePage(recording, LIVE).rows().map(({ component, depth }) => `${depth} ${nameOf(component)}`);

test('the cached tree equals the whole page at every moment', async () => {
  const recording = await sample('static/mixed');
  const cache = new TreeCache(recording, (component, depth) => ({ component, depth, size: 1 }));
  const moments = recording.journal.entries.map(({ moment }) => moment);
  for (const moment of [...moments, ...moments.toReversed()]) {
    const rows = new WholePage(recording, moment).rows();
    expect(cache.at(moment).map(({ component, depth }) => `${depth} ${component.id}`)).toEqual(
      rows.map(({ component, depth }) => `${depth} ${component.id}`),
    );
  }
  expect(outlineOf(recording)).toEqual(
    expect.arrayContaining(['0 SiteApp', expect.stringMatching(/^[1-9]\d* PriceTag/)]),
  );
});

test.each(['static/mixed', 'static/order'])(
  'clearing keeps the page that is shown, also in a file: %s',
  async (name) => {
    const recording = await sample(name);
    const before = outlineOf(recording);
    recording.clear();
    expect([outlineOf(recording), interactionsOf(recording).all, recording.responses.all.length]).toEqual([
      before,
      [],
      1,
    ]);
    expect(outlineOf(await recordingFrom([...fileLines(recording)].join('')))).toEqual(before);
  },
);

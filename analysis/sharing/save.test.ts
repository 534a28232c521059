import { describe, expect, test } from 'vitest';
import { markupAt } from '../../recording/markup.ts';
import { LIVE } from '../../recording/history.ts';
import { rootsAt } from '../../recording/tree.ts';
import type { Recording } from '../../recording/recording.ts';
import { causeSummary } from '../../test/support/causes.ts';
import { recordingFrom, sample, sampleNames, sampleText } from '../../test/support/samples.ts';
import { entriesOf } from './entries.ts';
import { entryRewriter } from './rewrite.ts';
import { fileLines } from './save.ts';

const saved = (recording: Recording, blank = false) => [...fileLines(recording, { blank })].join('');
const pageOf = (recording: Recording) =>
  rootsAt(recording, LIVE)
    .map((root) => markupAt(root, LIVE))
    .join('');
const same = <Thing>(thing: Thing) => thing;
const unchanged = entryRewriter({
  text: same,
  markup: same,
  sheet: same,
  attribute: same,
  value: same,
  address: same,
  request: same,
  path: same,
});

describe.each(['net10-trimmed', 'server-net10', 'wire-net10'])('a sign-in page on %s', (app) => {
  const name = `sign-in/${app}`;

  test('secrets are taken out, and other text stays', async () => {
    const text = saved(await sample(name));
    expect(sampleText(name)).toContain('s3cret');
    expect(text.match(/.{0,40}s3cret/g)).toBeNull();
    expect(pageOf(await recordingFrom(text))).toContain('Ada Lovelace');
  });

  test('blanking takes out all text, and keeps the causes', async () => {
    const recording = await sample(name);
    const text = saved(recording, true);
    expect(text).not.toMatch(/s3cret|Lovelace|You typed|127\.0\.0\.1/);
    expect((await recordingFrom(text)).batches.map(causeSummary)).toEqual(recording.batches.map(causeSummary));
  });
});

test('a blanked file says that it is, also once it has been saved again', async () => {
  const recording = await sample('server/UnkeyedRows-broken');
  const blanked = await recordingFrom(saved(recording, true));
  expect((await recordingFrom(saved(recording))).isBlanked).toBe(false);
  expect(blanked.isBlanked).toBe(true);
  expect((await recordingFrom(saved(blanked))).isBlanked).toBe(true);
});

test('the tables of fields lose nothing that real Blazor gives', async () => {
  for (const name of sampleNames().filter((each) => /^(handover|sign-in|prerendered)|-errors$/.test(each))) {
    for (const { entry } of entriesOf(await sample(name))) expect(unchanged(entry), name).toEqual(entry);
  }
});

test('a field that no table knows is not saved', () => {
  const entry = { frame: 0, message: { kind: 'ended' as const, renderer: 1, note: 'private' } };
  expect(unchanged(entry)).toEqual({ frame: 0, message: { kind: 'ended', renderer: 1 } });
});

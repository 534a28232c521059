// Needs: demo demo-server demo-wire demo-auto demo-net8
import { describe, expect, test, vi } from 'vitest';
import { findingsIn } from '../../analysis/analysis.ts';
import { nameOf } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { wordFor } from '../../scripts/test/sample-makers.ts';
import { withoutIncidentals } from '../support/finding-lines.ts';
import { shows, visit } from '../support/gallery-steps.ts';
import { ALL_HOSTS, EXHIBITS, exhibitsOn, formsOf } from '../support/gallery.ts';
import type { Probe } from '../support/probe.ts';
import { keepAsSample, sample } from '../support/samples.ts';
import { useProbes } from '../support/tabs.ts';

// Each rule's own test says what its samples must give. These tests show that live Blazor gives the same.

const open = useProbes();

const summaryOf = (recording: Recording) =>
  findingsIn(recording).map(({ id, severity, components, isInLibrary, batch, message, fix }) => ({
    id: withoutIncidentals(id),
    severity,
    types: components.map((component) => withoutIncidentals(nameOf(component))),
    isInLibrary,
    hasBatch: batch !== undefined,
    message: withoutIncidentals(message),
    fix,
  }));

async function expectLikeSample(name: string, { recording }: Probe): Promise<void> {
  keepAsSample(name, recording, wordFor(name));
  expect(summaryOf(recording), name).toEqual(summaryOf(await sample(name)));
}

describe.each(ALL_HOSTS)('the gallery on $host', ({ app, host }) => {
  let probe: Probe | undefined;

  test.each(exhibitsOn(host))('$name', async (exhibit) => {
    for (const form of formsOf(exhibit)) {
      if (!probe || probe.hasFailed) probe = await open(app, '/gallery', undefined, false);
      await visit(probe, exhibit, form);
      await expectLikeSample(`${host}/${exhibit.name}-${form}`, probe);
    }
  });
});

test('on the wire alone: IdleMouse, LongTable, TranslatedText', async () => {
  const probe = await open('demo-wire', '/gallery', undefined, false);
  for (const name of ['IdleMouse', 'LongTable', 'TranslatedText']) {
    await visit(
      probe,
      EXHIBITS.find((exhibit) => exhibit.name === name)!,
      'broken',
    );
    await expectLikeSample(`wire/${name}-broken`, probe);
  }
});

test.each([
  ['ReloadedTides', 'broken', 'High water', 2],
  ['ReloadedTides', 'mended', 'High water', 1],
  ['ReloadedNotice', 'broken', 'dredged', 2],
  ['ReloadedNotice', 'mended', 'dredged', 1],
  ['QuietTakeover', 'sound', 'open', 2],
  ['PierSign', 'broken', 'none', 1],
  ['PierSign', 'mended', '7', 1],
])('prerendered: %s, %s', async (name, form, text, batches) => {
  const probe = await open('demo-auto', `/hosting/prerendered/${name}/${form}`, undefined, false);
  await vi.waitUntil(() => probe.recording.batches.length >= batches, { timeout: 30_000, interval: 10 });
  await shows(probe, text);
  await expectLikeSample(`prerendered/${name}-${form}`, probe);
});

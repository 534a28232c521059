// Needs: net* server-net*
import { describe, expect, test } from 'vitest';
import type { Preview } from '../../protocol/values.ts';
import { BUILDS } from '../../scripts/apps/fixtures.ts';
import type { Probe } from '../support/probe.ts';
import { ONCE } from '../support/retries.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

const CUT = ['crates', 'many', 'counts', 'tuple', 'story', 'manifest'];

function previews(probe: Probe): Record<string, Preview> {
  const fields = probe.one('Hold').values.latest!.fields!;
  const members = [...fields, ...fields.flatMap(({ state }) => state ?? [])];
  return {
    ...Object.fromEntries(members.map(({ name, value }) => [name, value])),
    cascade: probe.one('Porter').values.latest!.cascades![0]!.value,
    provision: probe.one('CascadingValue<List<Crate>>').values.latest!.provides!.value,
  };
}

/** The names of the values whose fingerprints a click changes, while their texts stay. */
async function changedBy(probe: Probe, button: string) {
  const before = previews(probe);
  await probe.click(button);
  const after = Object.entries(previews(probe));
  const changed = after.filter(([name, { fingerprint }]) => fingerprint !== before[name]!.fingerprint);
  expect(changed.map(([, { text }]) => text)).toEqual(changed.map(([name]) => before[name]!.text));
  return changed.map(([name]) => name).sort();
}

describe.each(BUILDS)('fingerprints on $name', ({ name, trimmed }) => {
  test('they follow content, and neither identity nor secrets', async () => {
    const probe = await open(name, '/hold');
    expect(previews(probe).small).not.toHaveProperty('fingerprint');
    expect(await changedBy(probe, '#reload')).toEqual([]);
    // What the markup reads of a service is known only in a debug build.
    const expected = [...CUT, 'cascade', 'provision', ...(trimmed ? [] : ['Peals'])];
    expect(await changedBy(probe, '#replace')).toEqual(expected.sort());
    expect(await changedBy(probe, '#rekey')).toEqual([]);
  });

  test('a component that has been given a key of a password has none', ONCE, async () => {
    const probe = await open(name, '/hold');
    const fingerprinted = () => probe.one('Hold').values.latest!.fields!.filter(({ value }) => 'fingerprint' in value);
    expect(fingerprinted()).not.toEqual([]);
    await probe.page.type('#password', 'q');
    await probe.click('#replace');
    expect(fingerprinted()).toEqual([]);
  });
});

test('two pages give one content different fingerprints', async () => {
  const read = async () => {
    const all = previews(await open('net10', '/hold'));
    return CUT.map((name) => all[name]!.fingerprint);
  };
  expect(await read()).not.toEqual(await read());
});

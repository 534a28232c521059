import { describe, expect, test } from 'vitest';
import { GALLERY_HOSTS } from '../../test/support/gallery.ts';
import { sample } from '../../test/support/samples.ts';
import { isBroken, verdictText, type Budget } from './budget.ts';
import { evidenceLines, uncheckableLimit } from './call-limits.ts';
import { chainLines } from './chain-lines.ts';
import { judge } from './judge.ts';

describe.each(GALLERY_HOSTS)('on $host', ({ host }) => {
  const judged = async (form: string, budget: Budget) => judge(await sample(`${host}/ConstantTiles-${form}`), budget);
  const broken = async (form: string, budget: Budget) =>
    (await judged(form, budget)).verdicts.filter(isBroken).map(verdictText);

  test('a limit breaks one above its figure, and holds once the page is mended', async () => {
    expect(await broken('broken', { interaction: { renders: 61 } })).toEqual([]);
    expect(await broken('broken', { interaction: { renders: 60 } })).toEqual([
      'each interaction: 61 renders, and the limit is 60',
    ]);
    expect(await broken('mended', { interaction: { renders: 1 } })).toEqual([]);
  });

  test('a named interaction takes the place of the general limit of that name alone', async () => {
    const budget = { interaction: { renders: 1, components: 3 }, interactions: { click: { renders: 100 } } };
    expect(await broken('broken', budget)).toEqual(['each interaction: 61 components, and the limit is 3']);
  });

  test('a limit by type counts that type over the whole recording', async () => {
    expect(await broken('broken', { types: { Tile: { wasted: 0, renders: 119 } } })).toEqual([
      'type Tile: 120 renders, and the limit is 119',
      'type Tile: 60 wasted renders, and the limit is 0',
    ]);
  });

  test('a name that fits nothing is reported', async () => {
    const { unmatched } = await judged('broken', { types: { Tlie: {}, Tile: {} }, interactions: { drop: {} } });
    expect(unmatched).toEqual(['drop', 'Tlie']);
  });

  test('a broken limit comes with its chain of causes', async () => {
    const [verdict] = (await judged('broken', { interaction: { renders: 1 } })).verdicts;
    expect(chainLines(verdict!.scope)[0]).toMatch(/^60 × click → .* → ConstantTiles \(click\) → Tile \(ChildContent\)/);
  });
});

describe('limits on calls', () => {
  const broken = async (name: string, budget: Budget) => judge(await sample(name), budget).verdicts.filter(isBroken);

  test('count for the whole, for an event and for a type, and name the calls', async () => {
    const limit = { queries: 1 };
    const budget = { total: limit, interactions: { 'QueryPerRow.Load': limit }, types: { QueryPerRow: limit } };
    const verdicts = await broken('server/QueryPerRow-broken', budget);
    expect(verdicts.map(verdictText)).toEqual(
      ['total', 'interaction QueryPerRow.Load', 'type QueryPerRow'].map(
        (each) => `${each}: 25 queries, and the limit is 1`,
      ),
    );
    expect(evidenceLines(verdicts[0]!)[0]).toMatch(/^24 × SELECT .* ← QueryPerRow.Load \(QueryPerRow.razor:\d+\)$/);
    expect(await broken('server/QueryPerRow-mended', budget)).toEqual([]);
  });

  test.each(GALLERY_HOSTS)('count alike on $host', async ({ host }) => {
    const used = async (name: string) =>
      (await broken(`${host}/${name}`, { interaction: { interop: 0, requests: 0 } })).map(verdictText);
    expect(await used('RequestPerBadge-broken')).toEqual(['each interaction: 4 requests, and the limit is 0']);
    expect(await used('SelfPolishing-broken')).toEqual(['each interaction: 211 interop calls, and the limit is 0']);
  });

  test.each([
    ['interactions/wire', { requests: 0 }, false, /requests of a server/],
    ['interactions/wire', { interop: 0 }, false, undefined],
    ['interactions/webassembly', { queries: 0 }, false, /only on Blazor Server/],
    ['interactions/webassembly', { requests: 0 }, true, /which component/],
    ['interactions/server', { queries: 0, requests: 0 }, true, undefined],
  ])('are refused where the calls go unseen: %s, %o', async (name, limits, isByType, reason) => {
    expect(uncheckableLimit(await sample(name), limits, isByType)).toEqual(reason && expect.stringMatching(reason));
  });
});

import { describe, expect, test } from 'vitest';
import { GALLERY_HOSTS } from '../../test/support/gallery.ts';
import { sample } from '../../test/support/samples.ts';
import { isBroken, judge, verdictText, type Budget } from './budget.ts';
import { chainLines } from './chain-lines.ts';

describe.each(GALLERY_HOSTS)('on $host', ({ host }) => {
  const judged = async (form: string, budget: Budget) =>
    judge((await sample(`${host}/ConstantTiles-${form}`)).batches, budget);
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

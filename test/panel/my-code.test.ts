// Needs: demo demo-server
import { describe, expect, test, vi } from 'vitest';
import { appUrl } from '../support/app-url.ts';
import { useExtension, type PanelDriver } from '../support/panel-driver.ts';

const extension = useExtension();
const PATIENCE = { timeout: 30_000, interval: 25 };

async function openGrid(app: string): Promise<PanelDriver> {
  const panel = await extension.watch(appUrl(app, '/mudblazor'), '#mud-sort-price');
  await panel.expectRows('Components', 'ProductGrid', 'MudDataGrid<Product> ');
  return panel;
}

const has = async (panel: PanelDriver, type: string) =>
  (await panel.rows('Components')).some((row) => row.startsWith(type));
const expectRow = (panel: PanelDriver, type: string, isThere: boolean) =>
  vi.waitFor(async () => expect(await has(panel, type), type).toBe(isThere), PATIENCE);

describe.each(['demo', 'demo-server'])('on %s', (app) => {
  test('a library’s insides fold away, open in place, and come back with the switch', async () => {
    const panel = await openGrid(app);
    await expectRow(panel, 'HeaderCell', false);
    const toggleFold = async () =>
      (await (await panel.row('Components', 'MudDataGrid<Product> ')).$('.fold > *'))!.click();
    for (const toggle of [toggleFold, () => panel.frame.click('input[name=myCode]')]) {
      await toggle();
      await expectRow(panel, 'HeaderCell', true);
      await toggle();
      await expectRow(panel, 'HeaderCell', false);
    }
  });

  test('the picker lands on the nearest tag that the user wrote', async () => {
    const panel = await openGrid(app);
    await panel.frame.focus('#tab-components');
    await panel.devtools.keyboard.press('p');
    await vi.waitFor(async () => {
      await panel.page.click('#mud-search');
      expect(await panel.rows('Components', '[aria-selected="true"]')).toEqual([
        expect.stringMatching(/^MudTextField<string> /),
      ]);
    }, PATIENCE);
    expect(await panel.text('#view')).toContain('Written in ProductGrid');
  });

  test('causes and the profiler leave out the library’s wrappers, and each list has room in a short panel', async () => {
    const panel = await openGrid(app);
    await panel.act('#mud-sort-price', 'click');
    await panel.expectRows('Renders', /MudDataGrid/);
    expect((await panel.rows('Renders')).filter((row) => /^(. )?CascadingValue/.test(row))).toEqual([]);
    await panel.view('Profiler');
    await panel.expectRows('Types', /^Updates/, /^ProductGrid/);
    expect((await panel.rows('Types')).filter((row) => row.startsWith('CascadingValue'))).toEqual([]);

    await panel.devtools.setViewport({ width: 1400, height: 330 });
    const lists = { Batches: ['Renders', 'Frames'], Profiler: ['Types'], Components: ['Components'] };
    for (const [view, labels] of Object.entries(lists)) {
      await panel.view(view);
      for (const label of labels) {
        const height = () => panel.frame.$eval(`#view [aria-label="${label}"]`, (list) => list.clientHeight);
        await vi.waitFor(async () => expect(await height(), label).toBeGreaterThanOrEqual(6 * 20), PATIENCE);
      }
    }
  });
});

test('the settings say which assemblies are mine, and hide types by pattern', async () => {
  const panel = await openGrid('demo');
  await panel.press('Settings');
  await panel.frame.locator('input[name=assembly][value=MudBlazor]').click();
  await expectRow(panel, 'HeaderCell', true);
  await panel.frame.locator('input[name=hiddenTypes]').fill('*Cell');
  await panel.devtools.keyboard.press('Tab');
  await expectRow(panel, 'HeaderCell', false);
});

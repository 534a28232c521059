import { beforeAll, expect, test } from 'vitest';
import { appUrl, useExtension, type PanelDriver } from '../support/panel-driver.ts';

// Each test follows a demo page's own guide, and checks what the guide says that the panel will show.

const extension = useExtension();
let panel: PanelDriver;

beforeAll(async () => {
  const page = await extension.browser.newPage();
  await page.goto(appUrl('demo', '/'));
  panel = await extension.openPanel(page);
  await panel.visit(appUrl('demo', '/'));
});

async function go(route: string, page = route): Promise<void> {
  await panel.view('Components');
  await panel.search('');
  await panel.frame.focus('#tab-components');
  await panel.goLive();
  await panel.page.locator(`#nav-${route}`).click();
  await panel.expectRows('Components', new RegExp(`^${page}\\w*Page `, 'i'));
  await panel.press('Clear batches');
}

const types = (edits: string[]) => edits.map((edit) => edit.split(' ').at(-1));
const sequences = async (match: RegExp) =>
  (await panel.rows('Frames')).filter((row) => match.test(row)).map((row) => Number(/\d+/.exec(row)![0]));

test('home: the app’s own components come first, and wrappers on request', async () => {
  await panel.expectRows('Components', 'App ', 'MainLayout ', 'HomePage ');
  expect((await panel.rows('Components')).join()).not.toContain('Router');
  await panel.frame.click('.check input');
  await panel.expectRows('Components', 'Router ', 'RouteView ', 'HeadOutlet ');
  await panel.frame.click('.check input');
});

test('menu: the built menu and its Razor twin make the same edits', async () => {
  await go('menu');
  await panel.expectRows('Components', 'BuiltMenu ', 'RazorMenu ', 'MenuItem key "Tides"');
  await panel.act('#built-more', 'BuiltMenu.ToggleMore');
  const built = await panel.changesOf('BuiltMenu');
  await panel.act('#razor-more', 'RazorMenu.ToggleMore');
  expect(types(await panel.changesOf('RazorMenu'))).toEqual(types(built));
  expect(types(built)).toEqual(['PrependFrame', 'PrependFrame', 'UpdateText']);
  await panel.select('MenuItem');
  await panel.expectRows('Inspector', 'OnSelect: BuiltMenu.Select written by BuiltMenu');
});

test('sequence: fixed numbers give one edit, and a counter two', async () => {
  await go('sequence');
  await panel.act('#sequence-toggle', 'ConditionalText.ToggleFirst');
  expect(await panel.changesOf('FixedNumbers')).toEqual(['− Remove text "First. " RemoveFrame']);
  expect(await panel.changesOf('CountedNumbers')).toEqual([
    '~ Change text "First. " to "Second." UpdateText',
    '− Remove text "Second." RemoveFrame',
  ]);

  await panel.act('#loop-add', 'LoopNumbers.AddBuoy');
  expect(types(await panel.changesOf('LoopNumbers'))).toEqual(['PrependFrame']);
  const items = await sequences(/<li>/);
  expect([items.length > 1, new Set(items).size]).toEqual([true, 1]);

  await panel.act('#region-toggle', 'Forecast.ToggleWarning');
  expect(types(await panel.changesOf('RegionNumbers'))).toEqual(['PrependFrame']);
  expect(await sequences(/Region/)).toEqual([0, 1]);
});

test('fluent: a helper’s line numbers break the order, and a region mends it', async () => {
  await go('fluent');
  await panel.act('#fluent-toggle', 'HelperOrder.ToggleNotice');
  expect(types(await panel.changesOf('BrokenOrder'))).toEqual(['PrependFrame', 'RemoveFrame', 'RemoveFrame']);
  await panel.press('Before');
  const numbers = await sequences(/Element/);
  expect(numbers).not.toEqual(numbers.toSorted((a, b) => a - b));
  expect(types(await panel.changesOf('MendedOrder'))).toEqual(['RemoveFrame']);
});

test('keys: keyed rows move and unkeyed rows are rewritten', async () => {
  await go('keys');
  await panel.act('#keyed-reverse', 'PlanetList.Reverse');
  expect(await panel.changesOf('KeyedList')).toEqual([
    '↕ Move <PlanetRow> with key "Venus" from position 0 to 2 PermutationListEntry',
    '↕ Move <PlanetRow> with key "Mars" from position 2 to 0 PermutationListEntry',
  ]);
  expect(await panel.rows('Renders')).toHaveLength(1);

  await panel.act('#keyed-insert', 'PlanetList.Insert');
  await panel.expectRows('Renders', '+ PlanetRow key "Mercury" created');
  await panel.act('#keyed-remove', 'PlanetList.RemoveFirst');
  await panel.expectRows('Renders', '− PlanetRow key "Mercury" disposed');

  await panel.act('#unkeyed-remove', 'PlanetList.RemoveFirst');
  expect(await panel.changesOf('PlanetRow')).toContain('~ Change text "Venus" to "Earth" UpdateText');
  await panel.expectRows('Renders', '− PlanetRow Mars disposed');
});

test('cascades: each consumer shows who really supplies it', async () => {
  await go('cascades');
  await panel.expectRows(
    'Components',
    'CascadingValue<Theme> provides Theme',
    'CascadingValue<int> provides “Crates”, fixed',
  );
  await panel.select('HarbourSign');
  await panel.expectRows('Inspector', /^Harbour: Harbour .* from CascadingValue<Harbour> in TypedCascade, by type/);
  await panel.select('VoyageLabel');
  await panel.expectRows(
    'Inspector',
    /in NamedCascade, by the name “Origin”/,
    /in NamedCascade, by the name “Destination”/,
  );
  await panel.select('ThemedCard', 2);
  await panel.expectRows('Inspector', /^Theme: Theme \{ Name = "Kelp".* in NestedCascade/);
  await panel.select('DeckLabel');
  await panel.expectRows('Inspector', /"Galley" from CascadingValue<string> in SectionCascade, by the name “Deck”/);
  await panel.select('BerthLabel');
  await panel.expectRows('Inspector', /no supplier, asked by the name “Berth”/);
  await panel.select('Tab');
  await panel.expectRows('Inspector', 'Owner: TabSet from CascadingValue<TabSet> in TabSet, by type');

  await panel.page.locator('#fixed-add').click();
  await panel.select('CrateCount', 1);
  await panel.expectRows('Inspector', /, fixed\. The provider now holds \d+/);

  await panel.act('#root-turn', 'RootCascade.TurnTide');
  expect(types(await panel.changesOf('TideGauge'))).toContain('UpdateText');
  await panel.view('Components');
  await panel.expectRows('Inspector', /^Tide: .* from the root-level CascadingValueSource<Tide>, by type/);
});

test('templates: each fragment shows the component that wrote it', async () => {
  await go('templates');
  await panel.select('DataTable<Harbour>');
  await panel.expectRows(
    'Inspector',
    /^Header: lambda in HarbourTable.* written by HarbourTable/,
    /^Row: .* written by HarbourTable/,
  );
  await panel.select('ItemList<string>');
  await panel.expectRows('Inspector', /written by PagedList<string>/, /region Region/);
  await panel.select('SignalMast');
  await panel.expectRows('Inspector', /^Content: .*SignalFragments/);

  await panel.act('#table-sort', 'HarbourTable.ToggleSort');
  expect(types(await panel.changesOf('DataTable<Harbour>'))).toContain('PermutationListEntry');
  await panel.act('#chart-toggle', 'HarbourChart.ToggleDepth');
  await panel.expectRows('Renders', /^\+ BarSeries<Harbour> .*created/);
  await panel.act('#wizard-next', 'Wizard.Advance');
  expect(await panel.rows('Renders')).toEqual([expect.stringMatching(/^~ Wizard /)]);
});

test('dynamic: components chosen at run time have their real types', async () => {
  await go('dynamic');
  await panel.expectRows(
    'Components',
    'DynamicComponent ',
    'Compass ',
    'TextEditor ',
    'NumberEditor ',
    'FlagEditor ',
    'EnumEditor<Packing> ',
  );
  await panel.act(async (page) => {
    await page.focus('#instrument-select');
    await page.keyboard.press('ArrowDown');
  }, 'InstrumentPicker.SelectInstrument');
  expect(await panel.changesOf('DynamicComponent')).toEqual([
    '− Remove <Compass> RemoveFrame',
    '+ Insert <Barometer> at position 0 PrependFrame',
  ]);
});

test('attributes: built strings, splatting, and children that register', async () => {
  await go('attributes');
  await panel.act('#fuel-warning', 'FuelGauge.ToggleWarning');
  expect(await panel.changesOf('FuelBar')).toEqual([expect.stringMatching(/^~ Change class of .* SetAttribute$/)]);
  await panel.act('#flares-toggle', 'SafetyCheck.ToggleFlares');
  await panel.expectRows('Renders', /Checklist .*again/);

  await panel.act('#splat-toggle', 'CallSignField.ToggleLock');
  await panel.select('SplatInput');
  await panel.frame.focus('#tab-components');
  await panel.goLive();
  await panel.expand('Unmatched: Dictionary<string, object>');
  await panel.expectRows('Inspector', '["id"]: "');
});

test('errors: the boundary catches, holds the exception, and recovers', async () => {
  await go('errors');
  await panel.act('#handler-throw', 'Winch.Jam');
  await panel.expectRows('Renders', /^− Winch .*disposed/, /ErrorBoundary .*again/);
  await panel.select('ErrorBoundary');
  await panel.expectRows('Inspector', /^CurrentException: InvalidOperationException ".*on purpose/);
  await panel.act('#handler-recover', 'RecoverableArea.Recover');
  await panel.expectRows('Renders', /^\+ Winch .*created/);
});

test('mudblazor: a third-party library’s components are read like the app’s own', async () => {
  await go('mudblazor', 'mud');
  await panel.select('MudDataGrid<Product>');
  await panel.expectRows('Inspector', /^Items: .*<Product>/, 'Not set by the parent');
  await panel.page.locator('#mud-remove-0').click();
  await panel.select('RemoveDialog');
  await panel.expectRows('Components', 'MudDialogProvider ');
  await panel.expectRows('Inspector', /MudDialogContainer from CascadingValue<\w+> in MudDialogContainer/);
  await panel.page.locator('#mud-cancel').click();
  await expect.poll(() => panel.text('.facts')).toMatch(/Disposed in batch \d+/);
  await panel.page.waitForSelector('.mud-overlay', { hidden: true });
});

test('quickgrid: scrolling renders only Virtualize, which swaps keyed rows', async () => {
  await go('quickgrid');
  await panel.select('QuickGrid<Sounding>');
  await panel.page.waitForSelector('#grid-scroll tbody td');
  await panel.act((page) => page.$eval('#grid-scroll', (element) => (element.scrollTop = 20_000)), 'no event');
  await panel.frame.focus('#tab-batches');
  await panel.goLive();
  await panel.expectRows('Renders', '~ Virtualize<(int, Sounding)>');
  await panel.expectRows('Edits', /^\+ Insert .*<tr/);
});

// Needs: demo-auto demo-server demo-wire server-net10
import type { Page } from 'puppeteer-core';
import { expect, test } from 'vitest';
import { appUrl } from '../support/app-url.ts';
import { useExtension, type PanelDriver } from '../support/panel-driver.ts';

const extension = useExtension();

async function change(panel: PanelDriver, row: string, text: string): Promise<void> {
  await panel.pick('Inspector', row);
  await panel.devtools.keyboard.press('F2');
  await panel.frame.waitForSelector('.value-editor:focus');
  await panel.devtools.keyboard.type(text);
  await panel.devtools.keyboard.press('Enter');
}

test('with nothing added: the tree by first element, edits, bytes, and one line on what the .NET part adds', async () => {
  const panel = await extension.watch(appUrl('demo-wire', '/keys'), '#keyed-reverse');
  await expect.poll(() => panel.text('.empty h2')).toBe('Reload needed');
  await panel.press('Reload page');
  await panel.expectRows('Components', /^Component #\d+ InteractiveServer/, /^Component #\d+ <li> "Venus"/);
  expect(await panel.text('.notices')).toBe(
    'For names, values, keys and times, start the app with RenderScope’s .NET part: renderscope run -- dotnet watchCopy',
  );
  await panel.press('Copy');
  await expect.poll(() => panel.text('.notices button')).toBe('Copied');

  await panel.act('#unkeyed-remove', 'click?');
  expect(await panel.text('.batch-summary')).toMatch(/^click\? 3 renders 15 edits \d+ B round trip [\d.]+ ms$/);
  await panel.pick('Renders', /"Earth"/);
  await panel.expectRows('Edits', '~ Change text "Venus" to "Earth"');
  await panel.expectRows('Frames', '~ ? "Venus" ~ ? "Earth"');
});

test('with the .NET part: a late panel, source lines, times, changes and exceptions', async () => {
  const panel = await extension.watch(appUrl('demo-server', '/cascades'), '#named-swap');
  await panel.select('VoyageLabel');
  expect([await panel.text('.notices'), await panel.text('.facts')]).toEqual([
    '',
    expect.stringContaining(
      'Written in NamedCascade NamedCascade.razor:4 Parent CascadingValue<string> Source VoyageLabel.razor',
    ),
  ]);
  await change(panel, 'Origin:', '"Kiel"');
  await panel.expectRows(
    'Inspector',
    /^Origin: "Kiel" ?changed in the panel/,
    /^batch \d Origin Value changed in the panel .* ms$/,
  );
  expect(await panel.page.$eval('#named-output', (element) => element.textContent)).toContain('Kiel to Gull Haven');
  await panel.press('Force render');
  await panel.expectRows('Inspector', /^batch \d render forced from the panel no edit/);
  await panel.page.locator('#named-swap').click();
  await expect
    .poll(async () => (await panel.rows('Inspector')).filter((row) => row.startsWith('Origin:')).join())
    .toMatch(/^Origin: "Gull Haven" from/);

  await panel.page.locator('#nav-errors').click();
  await panel.select('Winch');
  await change(panel, 'turns:', 'many');
  await expect.poll(() => panel.text('.editor-problem')).toBe('many is not a valid int');
  await panel.act('#handler-throw', 'Winch.Jam');
  expect(await panel.text('.batches .notice')).toMatch(
    /^InvalidOperationException: .* At Winch\.Jam \(Winch\.razor:\d+\)\. From Winch\. Caught by ErrorBoundary\.$/,
  );
  expect(await panel.text('.costs')).toMatch(/^handler .* ms \.NET .* ms round trip .* ms/);
});

test.each([
  ['args[1] = 0', /package \([\d.]+\) is too old for this extension.*dotnet add package RenderScope/],
  ['args[1] = 99', /is newer than this extension, and is not used\. Update the extension/],
  [
    'args[4] = null; args[5] = "Renderer has no member _x"',
    /has stopped: Renderer has no member _x\. The app is not affected/,
  ],
])('a package that cannot be used is explained, and the wire is shown: %s', async (tamper, explanation) => {
  // Stands between the real package and the hook, and changes the package's first words.
  const prepare = (page: Page) =>
    page.evaluateOnNewDocument(`addEventListener('DOMContentLoaded', () => {
      const { hello } = __renderscope;
      __renderscope.hello = (...args) => { ${tamper}; return hello(...args); };
    })`);
  const panel = await extension.watch(appUrl('server-net10', '/frames'), '#flip', prepare);
  await panel.visit(panel.page.url());
  expect(await panel.text('.notices')).toMatch(explanation);
  await panel.act('#flip', 'click?');
  await panel.expectRows('Edits', '~ Change text "one" to "two"');
});

test('a Blazor Web App: static, streamed and mixed pages, joined by enhanced navigation', async () => {
  const panel = await extension.watch(appUrl('demo-auto', '/hosting/static'), '#static-bell');
  const { page } = panel;
  await expect.poll(() => panel.text('.empty h2')).toBe('This page is rendered statically');
  await page.evaluate('window.isSameDocument = true');
  await page.waitForFunction(`document.cookie.includes('renderscope=')`);

  await page.locator('#nav-streamed').click();
  await panel.expectRows('Components', 'ShipsBell Dog watch InteractiveServer');
  await page.locator('#nav-mixed').click();
  const liveBells = async () =>
    (await panel.rows('Components')).filter((row) => /^ShipsBell (?!.*prerendered)/.test(row));
  await expect.poll(liveBells, { timeout: 90_000 }).toHaveLength(3);
  await panel.expectRows(
    'Components',
    'ShipsBell Fore InteractiveServer',
    'ShipsBell Aft InteractiveWebAssembly',
    'ShipsBell Midships InteractiveAuto, on WebAssembly',
  );
  expect(await panel.text('.host')).toMatch(/^Server, \.NET 10\S+ · WebAssembly, \.NET 10\S+$/);
  for (const bell of ['#server-bell', '#wasm-bell']) {
    await panel.act(bell, 'click → ShipsBell.Strike');
    await panel.expectRows('Renders', /^~ ShipsBell .* ms$/);
    await panel.expectRows('Edits', '~ Change text "0" to "1"');
  }

  await panel.view('Components');
  await panel.press('Live');
  await page.locator('#nav-static').click();
  await panel.expectRows('Components', /^App .*Static/, 'StaticPage', 'ShipsBell Silent');
  expect(await page.evaluate('isSameDocument')).toBe(true);
});

test('Auto runs on the server at the first visit, and on WebAssembly at the next', async () => {
  // Another name for the same server is another origin, which has nothing stored.
  const url = appUrl('demo-auto', '/keys').replace('127.0.0.1', 'localhost');
  const panel = await extension.watch(url, '#keyed-reverse');
  await panel.expectRows('Components', 'Routes InteractiveAuto, on Server');
  await panel.page.waitForFunction('Object.keys(localStorage).some((key) => key.startsWith("blazor-resource-hash"))', {
    timeout: 90_000,
    polling: 200,
  });
  await panel.visit(url);
  await panel.expectRows('Components', 'Routes InteractiveAuto, on WebAssembly');
  await panel.select('KeyedList');
  expect(await panel.text('.facts')).toMatch(
    /^Written in KeysPage KeysPage.razor near line \d+ .* Source KeyedList.razor /,
  );
});

// Needs: demo-auto demo-server net10 server-net10 wire-net10
import type { Protocol } from 'puppeteer-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { appUrl } from '../support/app-url.ts';
import { boxAround, drawn, isNear, tinted, watchDrawing } from '../support/overlay.ts';
import { useExtension, type PanelDriver } from '../support/panel-driver.ts';

const extension = useExtension();
let panel: PanelDriver;

beforeAll(async () => {
  const page = await extension.browser.newPage();
  await page.goto(appUrl('wire-net10', '/shapes'));
  panel = await extension.openPanel(page);
});
afterAll(() => panel.page.close());

/** In page order, under the root. */
const TREE = [
  'outlet',
  'outlet content',
  'text',
  'empty',
  'two roots',
  'svg',
  'disabled',
  'markup',
  'section',
  'section content',
  'taker',
];
const rowOf = async (name: string) => (await panel.frame.$$('[aria-label="Components"] .row'))[TREE.indexOf(name) + 1]!;
const selected = () =>
  panel.frame
    .$eval('[aria-label="Components"] [aria-selected="true"]', (row) => Number((row as HTMLElement).dataset.index))
    .then(
      (index) => TREE[index - 1] ?? 'root',
      () => 'none',
    );

async function expectOutline(selector: string): Promise<void> {
  const box = await boxAround(panel.page, selector);
  await expect.poll(async () => isNear(await tinted(panel.page), box) || [await tinted(panel.page), box]).toBe(true);
}

async function expectNoOverlay(): Promise<void> {
  await expect.poll(() => panel.page.$('canvas[data-renderscope]')).toBeNull();
}

async function pick(selector: string, fraction = 0.5): Promise<void> {
  const [left, top, right, bottom] = await boxAround(panel.page, selector);
  await panel.press('Pick an element on the page');
  await panel.frame.waitForSelector('.is-pick[aria-pressed="true"]');
  // The pointer moves until the hook has had the command, and outlines something.
  await expect
    .poll(async () => {
      await panel.page.mouse.move(left! + (right! - left!) * fraction + Math.random(), (top! + bottom!) / 2);
      return panel.page.$('canvas[data-renderscope]');
    })
    .toBeTruthy();
  await panel.page.mouse.down();
  await panel.page.mouse.up();
  await panel.frame.waitForSelector('.is-pick[aria-pressed="false"]');
}

const add = () => panel.page.evaluate(`setTimeout(() => document.querySelector('#add').click())`);
const count = () => panel.page.$eval('#add', (button) => button.textContent);

describe.each(['net10', 'server-net10', 'wire-net10'])('the page link on %s', (app) => {
  const isWire = app.startsWith('wire');

  beforeAll(async () => {
    // With the cookie of an earlier page, the server would add its static components to the tree.
    await panel.page.goto('about:blank');
    await extension.browser.deleteCookie(...(await extension.browser.cookies()));
    await panel.visit(appUrl(app, '/shapes'));
    await panel.frame.$eval('input[name=myCode]', (box) => box.checked && box.click());
    await vi.waitFor(async () => expect(await panel.rows('Components')).toHaveLength(TREE.length + 1), 30_000);
    await watchDrawing(panel.page);
    await panel.page.evaluate(
      `window.changes = []; new MutationObserver((records) => changes.push(...records)).observe(document.body, { subtree: true, childList: true, attributes: true })`,
    );
  });

  test('picking selects the component and its frame, and the app gets no click', async () => {
    for (const [selector, name, frame] of [
      ['#right', 'two roots', '"0"'],
      ['#dot', 'svg', '<circle>'],
      ['#off', 'disabled', '"off"'],
      ['#deep', 'markup', '<i><u'],
      ['#sent', 'outlet content', '<span id="sent">'],
      ['#add', 'root', '"0"'],
    ]) {
      await pick(selector!);
      await expect.poll(selected).toBe(name);
      await expect
        .poll(() => panel.rows('Inspector', '[aria-selected="true"]'))
        .toEqual([expect.stringContaining(frame!)]);
    }
    await panel.page.$eval('#words', (words) => ((words as HTMLElement).style.width = 'fit-content'));
    await pick('#words');
    await expect.poll(selected).toBe('text');
    expect(await count()).toBe('0');
  });

  test('hovering outlines a component wherever it shows, and touches no node of the app', async () => {
    for (const [name, selector] of [
      ['two roots', '#left, #right'],
      ['svg', '#dot'],
      ['disabled', '#off'],
      ['section', '#sent'],
      ['section content', '#sent'],
    ]) {
      // Only the .NET side knows a section's logical parent.
      if (isWire && name!.startsWith('section')) continue;
      await (await rowOf(name!)).hover();
      await expectOutline(selector!);
    }
    await (await rowOf('empty')).hover();
    await expect.poll(async () => (await drawn(panel.page)).join()).toContain('(shows nothing)');
    await panel.frame.hover('.toolbar');
    await expectNoOverlay();
    expect(await panel.page.evaluate(`changes.map(({ target, attributeName }) => target.id + attributeName)`)).toEqual([
      'wordsstyle',
    ]);
  });

  test('highlighting tells renders that changed the page from those that did not, with counts', async () => {
    await panel.press('Highlight updates');
    for (const expected of ['×1', '×2']) {
      await add();
      await expect
        .poll(() => drawn(panel.page))
        .toEqual(expect.arrayContaining([`${expected} #e69100`, `${expected} #80868b`]));
    }
    await panel.press('Highlight updates');
    await expectNoOverlay();
  });

  test('an edit of a past batch outlines its node where that is now', async () => {
    await panel.view('Batches');
    await panel.press('Previous batch');
    await panel.pick('Renders', isWire ? /^~ Component #0/ : /^~ Shapes/);
    await (await panel.row('Edits', '~ Change text')).hover();
    await expect.poll(async () => (await drawn(panel.page)).join()).toContain('· "1"');
    await (await panel.row('Edits', 'Step into <button#add>')).hover();
    await expectOutline('#add');
    await (await panel.row('Edits', '+ Insert')).hover();
    await expect.poll(async () => (await drawn(panel.page)).join()).toContain('(no longer on the page)');
    await panel.view('Components');
    await panel.goLive();
  });

  test('the page pauses before a batch is applied: any, a component’s, or one that changes a parameter', async () => {
    const session = await panel.page.createCDPSession();
    onTestFinished(() => session.detach());
    await session.send('Debugger.enable');
    const shownAtPauses: string[] = [];
    session.on('Debugger.paused', async ({ callFrames }: Protocol.Debugger.PausedEvent) => {
      const { result } = await session.send('Debugger.evaluateOnCallFrame', {
        callFrameId: callFrames[0]!.callFrameId,
        expression: `document.querySelector('#add').textContent`,
      });
      shownAtPauses.push(result.value);
      await session.send('Debugger.resume');
    });
    async function twoClicksWith(set: () => Promise<unknown>, notice: RegExp): Promise<string[]> {
      await set();
      await expect.poll(() => panel.text('.notices')).toMatch(notice);
      // Commands arrive in order, so a new outline shows that the page has the breakpoint.
      await panel.frame.hover('.toolbar');
      await expectNoOverlay();
      await (await rowOf('svg')).hover();
      await expectOutline('#dot');
      for (const next of [1, 2].map((more) => Number(shown) + more)) {
        await add();
        shown = next;
        await expect.poll(count).toBe(String(shown));
      }
      await panel.show();
      await panel.press('Remove');
      await expect.poll(() => panel.text('.notices')).not.toContain('The page pauses');
      return shownAtPauses.splice(0);
    }
    let shown = Number(await count());

    expect(await twoClicksWith(() => panel.press('Break before any batch'), /any batch comes/)).toEqual(['2', '3']);
    await (await rowOf('taker')).click();
    await expect.poll(selected).toBe('taker');
    expect(await twoClicksWith(() => panel.press('Break when it renders'), /renders/)).toEqual(['5']);
    if (isWire) return;
    await panel.pick('Inspector', 'Value:');
    expect(await twoClicksWith(() => panel.devtools.keyboard.press('b'), /Taker.Value changes/)).toEqual(['7']);
  });

  test('selection goes both ways with the Elements panel', async () => {
    const inspected = () =>
      panel.devtools.evaluate(
        `Promise.all([import('./ui/legacy/legacy.js'), import('./core/sdk/sdk.js')]).then(([UI, SDK]) => UI.Context.Context.instance().flavor(SDK.DOMModel.DOMNode)?.getAttribute('id'))`,
      );
    await (await rowOf('svg')).click();
    await panel.press('Show in the Elements panel');
    await expect.poll(inspected).toBe('dot');
    await panel.frame.evaluate(`chrome.devtools.inspectedWindow.eval('inspect(document.querySelector("#left"))')`);
    await expect.poll(inspected).toBe('left');
    await panel.show();
    await expect.poll(selected).toBe('two roots');
  });
});

test('a value or a component is logged, and copied as JSON, and a source file has an editor’s address', async () => {
  await panel.visit(appUrl('server-net10', '/handover'));
  const logged: unknown[][] = [];
  panel.page.on('console', async (line) =>
    logged.push(
      await Promise.all(
        line
          .args()
          .slice(1, 3)
          .map((each) => each.jsonValue()),
      ),
    ),
  );
  await panel.frame.evaluate(
    `addEventListener('copy', (event) => (window.copied = event.clipboardData.getData('text/plain')))`,
  );
  await panel.pick('Components', 'Handover');
  await panel.pick('Inspector', 'kept:');
  await panel.devtools.keyboard.press('g');
  await expect.poll(() => logged).toEqual([['Handover kept', [1]]]);
  await panel.press('Copy it as JSON');
  await expect.poll(() => panel.text('.outcome')).toBe('Copied Handover as JSON.');
  expect(JSON.parse(String(await panel.frame.evaluate('copied')))).toMatchObject({
    type: 'Handover',
    fields: { kept: [1], grown: [], count: 0, callback: 'Handover.Again' },
  });

  const address = () => panel.frame.$eval('a.source', (link) => link.getAttribute('href'));
  expect(await address()).toMatch(/^vscode:\/\/file\/[^/].*\/Dotnet\/Handover\.razor:1$/);
  await panel.press('Settings');
  const editor = appUrl('net10', '/manual-start.html?file={path}&line={line}');
  await panel.frame.select('[name=editorChoice]', 'own');
  await panel.frame.locator('input[name=editor]').fill(editor);
  await panel.press('Close');
  await panel.frame.click('a.source');
  const opened = await extension.browser.waitForTarget((target) =>
    /\?file=\/.*Handover\.razor&line=1$/.test(target.url()),
  );
  await (await opened.page())!.close();
});

test('the picker finds a static component, an island’s root, and a component of a page with no root', async () => {
  await panel.page.bringToFront();
  await panel.visit(appUrl('demo-auto', '/hosting/streamed'));
  await panel.page.waitForFunction(`document.cookie.includes('renderscope=')`);
  await panel.visit(appUrl('demo-auto', '/hosting/streamed'));
  await panel.expectRows('Components', 'PageHeader', /^ShipsBell .*InteractiveServer(?!,)/);
  await pick('h1');
  await expect.poll(() => panel.text('.inspector-title h2')).toBe('PageHeader');
  await pick('.experiment button');
  await expect.poll(() => panel.text('.inspector-title h2')).toBe('ShipsBell');
  await panel.visit(appUrl('demo-auto', '/hosting/static'));
  await pick('#static-bell');
  await expect.poll(() => panel.text('.facts')).toContain('Rendered statically for GET /hosting/static');
});

test('a finding leads to its evidence and to the manual, and can be muted', async () => {
  await panel.visit(appUrl('demo-server', '/gallery/cascade-fanout/SelfCascade/broken'));
  for (const clicks of [1, 2]) {
    await panel.page.locator('#go').click();
    await expect.poll(() => panel.page.$eval('#go', (button) => button.textContent)).toBe(`Clicks: ${clicks}`);
  }
  await panel.view('Findings');
  await panel.expectRows(
    'Findings',
    'In your code 1',
    'A cascade notifies many consumers for nothing in SelfCascade cascade-fanout · 2 times · 2,000 renders',
  );
  expect(await panel.text('.fix pre')).toBe('IsFixed="true"');
  await panel.frame.evaluate(
    `addEventListener('copy', (event) => (window.copied = event.clipboardData.getData('text/plain')))`,
  );
  await panel.press('Copy as Markdown');
  expect(await panel.frame.evaluate('copied')).toMatch(
    /^### A cascade notifies[^]*SelfCascade\.razor:\d+[^]*```razor\nIsFixed="true"/,
  );
  const manual = await panel.frame.$eval('.finding-title a', async (link) => [
    link.hash,
    await (await fetch(link.href)).text(),
  ]);
  expect(manual[1]).toContain(`<h3 id="${manual[0]!.slice(1)}">cascade-fanout</h3>`);

  await panel.frame.locator('.finding-detail ::-p-text(Show in Cascades)').click();
  await panel.expectRows('Providers', /Buoy.Owner ×1,000 0 of 1,000 changed$/);
  expect((await panel.rows('Consumers')).length).toBeLessThan(150);
  await panel.view('Findings');
  await panel.frame.locator('.finding-detail dd ::-p-text(batch)').click();
  await expect.poll(() => panel.text('.render-title h2')).toBe('SelfCascade');

  await panel.view('Findings');
  await panel.press('Mute this finding');
  await panel.expectRows('Findings', 'Muted 1');
  expect(await panel.text('#tab-findings')).toBe('Findings');
  expect(JSON.parse(String(await panel.frame.evaluate(`localStorage['renderscope.settings']`))).muted).toEqual([
    'cascade-fanout SelfCascade Exhibit',
  ]);
});

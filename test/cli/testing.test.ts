// Needs: demo-server net10-trimmed server-net10 wire-net10
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { chromium } from 'playwright-core';
import type { Browser } from 'puppeteer-core';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { CLI } from '../../scripts/paths.ts';
import { attach } from '../support/built-api.ts';
import { expectRefusal, useCommand } from '../support/command.ts';
import { appUrl } from '../support/app-url.ts';
import { launchLightBrowser, lightBrowserPath } from '../support/light-browser.ts';
import { ONCE } from '../support/retries.ts';

// The built test API makes the recordings, and the built command reads them.

const cli = useCommand();
let browser: Browser;
beforeAll(async () => {
  browser = await launchLightBrowser();
});
afterAll(() => browser.close());

async function opened(url: string) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const scope = await attach(page);
  await page.goto(url);
  await scope.settled();
  return { page, scope };
}
const tiles = (form: string) => appUrl('demo-server', `/gallery/wasted-render/ConstantTiles/${form}`);

test('a leak fails the test right after the action that made it', async () => {
  const { page, scope } = await opened(appUrl('demo-server', '/gallery/leaked-subscription/LingeringBadge/broken'));
  for (let click = 0; click < 4; click++) await scope.measure(() => page.click('#go'), { quietMs: 0 });
  expect(() => scope.expectNoFindings()).toThrow('leaked-subscription');
});

test('past its memory a test says what it drops, and keeps its findings and its counts', async () => {
  vi.stubEnv('RENDERSCOPE_MEMORY_MB', '1');
  const warnings = vi.spyOn(process, 'emitWarning').mockReturnValue();
  onTestFinished(() => {
    vi.unstubAllEnvs();
    warnings.mockRestore();
  });
  const { page, scope } = await opened(tiles('broken'));
  const clicks = (count: number) => async () => {
    for (let click = 0; click < count; click++) {
      const before = await page.$eval('#go', ({ textContent }) => textContent);
      await page.click('#go');
      await page.waitForFunction((text) => document.querySelector('#go')!.textContent !== text, {}, before);
    }
  };
  expect(await scope.measure(clicks(60))).toMatchObject({ batches: 60, renders: 60 * 61 });
  expect(await scope.measure(clicks(1))).toMatchObject({ batches: 1, wasted: 60 });

  expect(warnings.mock.calls).toEqual([[expect.stringContaining('dropped to stay within 1 MB'), 'RenderScope']]);
  expect(scope.findings()).toMatchObject([{ rule: 'wasted-render', occurrences: 61 }]);
  scope.expectNoFindings({ allow: ['wasted-render'] });
  await scope.save(cli.path('trimmed'));
  expect((await cli.run('check', 'trimmed')).stdout).toContain('its oldest batches were dropped');
});

test('with Puppeteer, a test can limit what a click renders, and a failure prints the chain of causes', async () => {
  const { page, scope } = await opened(tiles('broken'));
  const click = await scope.measure(() => page.click('#go'));
  expect(click).toMatchObject({ batches: 1, renders: 61, components: 61, edits: 3, wasted: 60 });
  expect(click.of('Tile').renders).toBe(60);
  expect(() => click.expectAtMost({ components: 3, edits: 3 })).toThrow(
    /^The action: 61 components, and the limit is 3\n {2}60 × click → Exhibit\.Count → ConstantTiles \(click\) → Tile \(ChildContent\), as in batch \d+ on <button#go> "Clicks:"\n +ChildContent \(the same object; Blazor cannot compare a fragment\)\n/,
  );
  expect(() => click.expectAtMost({ render: 3 } as never)).toThrow('render: 3 is not a limit');
  expect(() => click.of('Tiel')).toThrow('No component of the type Tiel');
  expect(() => scope.expectNoFindings()).toThrow('warning wasted-render: ConstantTiles');
  const { id } = scope.findings()[0]!;
  expect(() => scope.expectNoFindings()).toThrow(`To mute: add "${id}" to allow`);
  scope.expectNoFindings({ allow: [id] });
  scope.expectNoFindings({ allow: ['wasted-render'] });
  await scope.save(cli.path('broken'));
});

test('a test with a baseline fails only on what is new, and can add to it', async () => {
  const baseline = cli.path('baseline.json');
  const { page, scope } = await opened(tiles('broken'));
  await scope.measure(() => page.click('#go'));
  await scope.writeBaseline(baseline);
  scope.expectNoFindings({ baseline });
  expect((await cli.run('check', 'broken', '--baseline', baseline)).status).toBe(0);

  const other = await opened(appUrl('demo-server', '/gallery/wasted-render/SlowTiles/broken'));
  await other.scope.measure(() => other.page.click('#go'));
  expect(() => other.scope.expectNoFindings({ baseline })).toThrow('warning wasted-render: SlowTiles');
  await other.scope.writeBaseline(baseline, { add: true });
  for (const each of [scope, other.scope]) each.expectNoFindings({ baseline });
  expect(() => scope.expectNoFindings({ baseline: cli.path('absent') })).toThrow('no such file');
  expect(() => scope.expectNoFindings({ allow: ['focus-lost'] })).toThrow('no finding matches "focus-lost"');
});

test('with Playwright too, and it waits for a handler that is still running', async () => {
  const playwright = await chromium.launch({ executablePath: await lightBrowserPath() });
  onTestFinished(() => playwright.close());
  const page = await playwright.newPage();
  const scope = await attach(page);
  await expect(scope.settled({ timeoutMs: 100 })).rejects.toThrow('No Blazor app rendered within 100 ms');
  await page.goto(tiles('mended'));
  (await scope.measure(() => page.click('#go'))).expectAtMost({ components: 3 });
  scope.expectNoFindings();
  await scope.save(cli.path('mended'));

  await page.goto(appUrl('demo-server', '/gallery/stale-state/SlowWork/sound'));
  await page.waitForSelector('#go');
  expect((await scope.measure(() => page.click('#go'))).batches).toBe(2);
});

test('check prints findings, and fails on a warning unless it is muted', async () => {
  const { status, stdout } = await cli.run('check', 'broken');
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(
      /^warning wasted-render: ConstantTiles, ConstantTiles.razor:15, batch \d+\n[^]*\n1 warning\n$/,
    ),
  ]);
  expect(JSON.parse((await cli.run('check', 'broken', '--json')).stdout)).toMatchObject([
    {
      rule: 'wasted-render',
      severity: 'warning',
      types: ['ConstantTiles', 'Tile'],
      batch: expect.any(Number),
      cost: { renders: 60 },
      library: false,
    },
  ]);
  expect(await cli.run('check', 'broken', '--mute', 'wasted-render ConstantTiles Tile.ChildContent')).toEqual({
    status: 0,
    stdout: 'No findings (1 muted)\n',
    stderr: '',
  });
  expectRefusal(await cli.run('check', 'broken', '--mute', 'waste'), 'there is no such rule');
});

test('a budget holds on the mended page and breaks on the other, as text, JSON and JUnit', async () => {
  const budget = {
    total: { batches: 20 },
    interaction: { renders: 3, edits: 0 },
    interactions: { 'Exhibit.Count': { edits: 3 } },
    types: { Tile: { renders: 60 } },
    allow: ['wasted-render'],
  };
  cli.write('budget.json', Buffer.from(`\ufeff// Ours\r\n${JSON.stringify(budget)}`, 'utf16le'));
  const check = (file: string, ...more: string[]) => cli.run('check', file, '--budget', 'budget.json', ...more);
  expect(await check('mended')).toEqual({
    status: 0,
    stdout: 'No findings. 0 of 4 limits broken\n',
    stderr: expect.stringContaining('no finding matches "wasted-render"'),
  });

  const [text, json, junit] = await Promise.all([
    check('broken'),
    check('broken', '--json'),
    check('broken', '--junit'),
  ]);
  expect([text.status, json.status, junit.status]).toEqual([1, 1, 1]);
  expect(text.stdout).toMatch(/^error budget: each interaction: 61 renders, and the limit is 3\n {2}60 × click → /);
  expect(JSON.parse(json.stdout)).toMatchObject([
    { rule: 'budget', used: 61, limit: 3 },
    { subject: 'type Tile', used: 120 },
  ]);
  const page = await browser.newPage();
  const failures = await page.evaluate((xml) => {
    const parsed = new DOMParser().parseFromString(xml, 'application/xml');
    return [...parsed.querySelectorAll('parsererror, failure')].map((each) => each.parentElement?.getAttribute('name'));
  }, junit.stdout);
  expect(failures).toEqual(['each interaction: renders', 'type Tile: renders']);

  cli.write('budget.json', '{\n  "types": { "Tiel": { "renders": 0 } }\n}');
  expect((await check('mended')).stderr).toContain('nothing in the recording is called Tiel');
  cli.write('budget.json', '{\n  "renders": 3\n}');
  expectRefusal(await check('mended'), 'budget.json, line 2: unknown key "renders"');
});

test('compare sets types side by side, with the findings lost', async () => {
  const { total, types, findings } = await cli.json('compare', 'broken', 'mended');
  expect(types[0]).toMatchObject({
    type: 'Tile',
    before: { renders: 120, wasted: 60, edits: 60 },
    after: { renders: 60, wasted: 0, edits: 60 },
  });
  expect([types[0].before.bytes > types[0].after.bytes, total.after.ms > 0]).toEqual([true, true]);
  expect(findings).toMatchObject({ gained: [], lost: [{ rule: 'wasted-render' }] });
  expect((await cli.run('compare', 'mended', 'broken')).stdout).toMatch(
    /Findings gained\nwarning wasted-render: [^]*\nTile +60 → 120 +0 → 60 +60 /,
  );
});

test('a trace has every batch, and each render inside its batch', async () => {
  await cli.json('export', 'broken', '--trace', 'trace.json');
  const slices = JSON.parse(readFileSync(cli.path('trace.json'), 'utf8')).traceEvents.filter(({ ph }) => ph === 'X');
  const click = slices.find(({ name }) => name.endsWith('click → Exhibit.Count'));
  const renders = slices.filter(({ tid, ts }) => tid === 3 && ts >= click.ts);
  expect(renders.map(({ name }) => name)).toEqual(['ConstantTiles', ...Array(60).fill('Tile')]);
  expect(renders.at(-1).ts).toBeLessThan(click.ts + click.dur);
  expectRefusal(await cli.run('export', 'broken', '--html', 'broken'), 'it is named twice');
});

test.each(['net10-trimmed', 'server-net10', 'wire-net10'])(
  'secrets are always taken out, and with blank all text: %s',
  ONCE,
  async (app) => {
    const { page, scope } = await opened(appUrl(app, '/login'));
    await scope.measure(async () => {
      await page.type('#pin', 'pin-s3cret');
      await page.focus('#phrase');
      await page.keyboard.sendCharacter('phrase-s3cret');
      await page.keyboard.press('Tab');
    });
    await scope.save(cli.path(app));
    // The wire never carries what was typed into a bound input, so there the page's own echo of it cannot be recognised.
    const isWire = app === 'wire-net10';
    const text = isWire ? cli.textOf(app).replace(/"text":"pin-[^"]*"/g, '') : cli.textOf(app);
    expect(text.match(/.{0,60}(s3c|pin-s).{0,30}/g)).toBeNull();
    const { stdout } = await cli.run('markup', app);
    expect(stdout).toMatch(/^<input id="\w+" type="password" value="(redacted)?"/);
    if (!isWire) expect(stdout).toContain('You typed redacted</p>');
    expect(cli.textOf(app)).toContain('Ada Lovelace');

    const blank = `${app}-blank`;
    expect(await cli.run('export', app, '--out', blank, '--blank')).toMatchObject({
      status: 0,
      stdout: `Wrote ${blank}\n`,
    });
    expect(cli.textOf(blank).match(/.{0,60}(Ada|ada\b|pin-s|You typed|callback\b|127\.0).{0,30}/g)).toBeNull();
    const outline = async (file: string) =>
      JSON.parse((await cli.run('batches', file, '--json')).stdout).map(({ renders }) =>
        renders.map(({ cause, edits }) => [cause?.kind, edits.length]),
      );
    expect(await outline(blank)).toEqual(await outline(app));
  },
);

test('open serves the panel on loopback, to its own address alone, until Ctrl+C', async () => {
  const { child, outcome } = cli.start(['open', 'broken', '--no-browser']);
  let output = '';
  child.stdout!.on('data', (text) => (output += text));
  const url = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\S+/.exec(output)?.[0], { timeout: 30_000 });
  const page = await browser.newPage();
  await page.goto(url);
  await page.locator('#tab-findings ::-p-text(1)').click();
  expect(
    await page
      .locator('.finding-message')
      .map((message) => message.textContent)
      .wait(),
  ).toContain('60 Tile components');

  const status = (address: string, headers = {}) =>
    new Promise((resolve) => request(address, { headers }, (response) => resolve(response.resume().statusCode)).end());
  expect([
    await status(`${url}findings.html`),
    await status(new URL('/', url).href),
    await status(url, { host: 'rebound.test' }),
  ]).toEqual([200, 404, 403]);
  child.kill('SIGINT');
  expect((await outcome).status).toBe(0);
  cli.write('foreign', 'x\n');
  expectRefusal(await cli.run('open', 'foreign'), 'foreign is not a RenderScope recording');
});

test.runIf(process.platform === 'linux')('colour and progress show only on a terminal', () => {
  const onTerminal = (args: string, env = {}) =>
    spawnSync('script', ['-qec', `"${process.execPath}" "${CLI}" ${args}`, '/dev/null'], {
      cwd: cli.folder,
      encoding: 'utf8',
      env: { PATH: process.env.PATH, TERM: 'xterm', ...env },
    }).stdout;
  expect(onTerminal('check broken')).toContain('\u001b[33mwarning');
  expect(onTerminal('check broken', { NO_COLOR: '1' })).not.toContain('\u001b[33m');
  expect(onTerminal(`record ${appUrl('wire-net10', '/lone')} --out lone --quiet 400`, process.env)).toMatch(
    /Recording http\S+… 1 batch[^]*1 batch saved to lone/,
  );
});

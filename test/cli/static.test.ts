// Needs: server-net10
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import type { Server } from '../../scripts/apps/server.ts';
import { attach } from '../support/built-api.ts';
import { expectRefusal, useCommand } from '../support/command.ts';
import { launchSite } from '../support/fixture-server.ts';
import { lightBrowserPath } from '../support/light-browser.ts';

const command = useCommand();
let server: Server;
beforeAll(async () => {
  server = await launchSite(10);
});
afterAll(() => server.close());

const record = (path: string, ...flags: string[]) =>
  command.run('record', `${server.url}/site/${path}`, '--out', 'site.renderscope', ...flags);
const typesIn = async (...flags: string[]) =>
  (await command.json('tree', 'site.renderscope', ...flags)).map(({ type }) => type);

test('a page with nothing interactive is recorded, and each command reads it', async () => {
  expect(await record('home')).toEqual({
    status: 0,
    stdout: '1 static response saved to site.renderscope\n',
    stderr: '',
  });
  expect(await typesIn('--mine')).toEqual(expect.arrayContaining(['SiteApp', 'SiteLayout', 'SiteHome', 'ShopSign']));
  expect((await command.json('markup', 'site.renderscope')).html).toContain('<p id="sign-2">Harbour shop <b>2</b></p>');
  expect(await command.json('interactions', 'site.renderscope')).toMatchObject([
    { name: 'load /site/home', queries: 2, responses: [{ status: 200 }] },
  ]);
  expect(await command.json('check', 'site.renderscope')).toEqual([]);
  for (const args of [
    ['batches'],
    ['compare', 'site.renderscope'],
    ['export', '--trace', 'trace.json', '--html', 'page.html'],
  ])
    expect(await command.run(args[0]!, 'site.renderscope', ...args.slice(1)), args[0]).toMatchObject({
      status: 0,
      stderr: '',
    });
});

test('beside interactive roots the static components are there on request, and shift no id', async () => {
  expect((await record('mixed')).status).toBe(0);
  const plain = await command.json('tree', 'site.renderscope');
  expect(plain.map(({ id, type, parent }) => [id, type, parent])).toEqual([
    ['0', 'PriceTag', null],
    ['1', 'ShopSign', null],
  ]);
  const whole = await command.json('tree', 'site.renderscope', '--static');
  const price = whole.find(({ id }) => id === '0');
  expect([whole[0].type, whole.find(({ id }) => id === price.parent).type]).toEqual(['SiteApp', 'SiteFrame']);
  expect((await command.json('markup', 'site.renderscope', '--static')).html).toMatch(
    /<h1>Mixed<\/h1>[^]*at no shop for nobody/,
  );
  expect((await command.run('interactions', 'site.renderscope', '1')).stdout).toContain(
    'Done twice: GET /api/prices by PriceTag',
  );
  const { status, stdout } = await command.run('check', 'site.renderscope');
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining('Put @rendermode InteractiveServer at the top of SiteMixed.razor.'),
  ]);
});

test('a page that fails is recorded, with the cause', async () => {
  const { status, stderr } = await record('fault/interop');
  expect([status, stderr]).toEqual([0, expect.stringContaining('the server answered 500')]);
  expect(await command.run('check', 'site.renderscope')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('OnAfterRenderAsync'),
  });
});

test('the test API records static pages through Playwright', async () => {
  const browser = await chromium.launch({ executablePath: await lightBrowserPath() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const scope = await attach(page);
  await page.goto(`${server.url}/site/idle`);
  await scope.settled();
  expect(() => scope.expectNoFindings()).toThrow('warning dead-handler');
  expect(await scope.measure(() => page.click('#to-home'))).toMatchObject({ batches: 0, queries: 2 });
});

test('with nothing added, a click on a static button is explained', async () => {
  const bare = await launchSite(10, { RenderScope__Enabled: 'false' });
  onTestFinished(() => bare.close());
  command.write('steps.mjs', `export default (page) => page.click('#idle');`);
  const outcome = await command.run(
    'record',
    `${bare.url}/site/idle`,
    '--out',
    'bare.renderscope',
    '--steps',
    'steps.mjs',
  );
  expectRefusal(outcome, 'The click on “Ring” changed nothing. The button is in static markup');
});

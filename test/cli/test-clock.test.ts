// Needs: net10 server-net10 wire-net10
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { appUrl } from '../support/app-url.ts';
import { attach } from '../support/built-api.ts';
import { launchSite } from '../support/fixture-server.ts';
import { lightBrowserPath } from '../support/light-browser.ts';

// Playwright's clock replaces the page's timers and `performance`. The test API goes by the real ones.

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: await lightBrowserPath() });
});
afterAll(() => browser.close());

/** A leap of over 30 s would make SignalR give up on its server. */
const pause = async (page: Page) => page.clock.pauseAt((await page.evaluate(() => Date.now())) + 10_000);

describe.each(['before', 'after'])('with a clock that is installed %s attach', (order) => {
  async function attached() {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    if (order === 'before') await page.clock.install();
    const scope = await attach(page);
    if (order === 'after') await page.clock.install();
    return { page, scope };
  }

  test.each(['net10', 'net10?dotnet', 'server-net10', 'wire-net10'])('a pause changes no count on %s', async (name) => {
    const [app, query = ''] = name.split(/(?=\?)/);
    const { page, scope } = await attached();
    await page.goto(appUrl(app!, `/frames${query}`));
    async function flipTwice() {
      const flips = [];
      for (let left = 2; left; left--)
        flips.push(await scope.measure(() => page.click('#flip'), { timeoutMs: 15_000 }));
      return flips.map(({ batches, renders, edits, interop }) => ({ batches, renders, edits, interop }));
    }
    await scope.settled({ timeoutMs: 90_000 });
    const running = await flipTwice();
    expect(running[0]!.edits).toBeGreaterThan(0);
    await pause(page);
    const time = await page.evaluate('Date.now()');
    expect(await flipTwice()).toEqual(running);
    expect(await page.evaluate('Date.now()')).toBe(time);
  });

  test('a static page is recorded while it is paused', async () => {
    const server = await launchSite(10);
    onTestFinished(() => server.close());
    const { page, scope } = await attached();
    await pause(page);
    await page.goto(`${server.url}/site/mixed`);
    await scope.settled({ timeoutMs: 15_000 });
    expect(scope.findings().map(({ rule }) => rule)).toContain('dead-handler');
  });
});

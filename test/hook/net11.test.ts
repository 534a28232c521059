// Needs: net11
import { readFileSync } from 'node:fs';
import type { Page } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../cli/browser/launch.ts';
import { listen } from '../../cli/browser/listen.ts';
import { LIVE } from '../../recording/history.ts';
import { markupAt } from '../../recording/markup.ts';
import { Recording } from '../../recording/recording.ts';
import { rootsAt } from '../../recording/tree.ts';
import { HOOK } from '../../scripts/paths.ts';
import { appUrl } from '../support/app-url.ts';
import { canonical } from '../support/html.ts';

async function record(options: string, prepare?: (page: Page) => Promise<unknown>) {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const recording = new Recording();
  await prepare?.(page);
  await listen(page, readFileSync(HOOK, 'utf8'), {
    onEntry: (entry) => recording.add(entry),
    onInvalid: expect.unreachable,
  });
  await page.goto(appUrl('net11', '/manual-start.html'));
  await page.evaluate(`history.replaceState(null, '', '/frames'); void Blazor.start(${options})`);
  await page.locator('#flip').setTimeout(90_000).click();
  await page.waitForFunction(`document.querySelector('#flip').textContent === 'two'`);
  return { page, recording };
}

test('the out-of-process renderer gives edits and the tree by id, and says why no more', async () => {
  const { page, recording } = await record(`{
    configureRuntime: (dotnet) => dotnet.withEnvironmentVariable('__BLAZOR_WEBASSEMBLY_OUT_OF_PROCESS_RENDERER', 'true'),
  }`);
  await expect.poll(() => recording.batches.map(({ trigger }) => trigger.event)).toEqual([undefined, 'click']);
  expect(recording.renderers[0]?.info).toMatchObject({
    capabilities: ['calls'],
    limitation: expect.stringContaining('out-of-process'),
  });
  const shown = (await page.$eval('#app', (app) => app.innerHTML)).replace(/ _bl_[\w-]+=""/g, '');
  expect(canonical(markupAt(rootsAt(recording, LIVE)[0]!, LIVE))).toBe(canonical(shown));
});

test('a runtime that is not Mono is not read, and the app works', async () => {
  // In place of CoreCLR, the hook is shown a runtime that lacks what Blazor tells Mono by.
  const hideMono = (page: Page) =>
    page.evaluateOnNewDocument(`{
      let get;
      Object.defineProperty(globalThis, 'getDotnetRuntime', {
        get: () => get,
        set: (real) => (get = (id) => ({ ...real(id), INTERNAL: {} })),
      });
    }`);
  const { recording } = await record('{}', hideMono);
  await expect.poll(() => recording.pages.get(0)?.state).toBe('unsupported');
  expect(recording.batches).toEqual([]);
});

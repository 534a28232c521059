// Needs: net10-trimmed server-net10
import { describe, expect, onTestFinished, test } from 'vitest';
import { CHANNEL } from '../../protocol/channel.ts';
import { appUrl } from '../support/app-url.ts';
import { clickOne, expectClicks } from '../support/loner.ts';
import { useExtension } from '../support/panel-driver.ts';

const extension = useExtension();

describe.each(['net10-trimmed', 'server-net10'])('on %s', (app) => {
  test('a tree 5,000 deep, a million items, a 10 MB string and a batch above the browser’s limit', async () => {
    const panel = await extension.watch(appUrl(app, '/extremes'), '#one');
    const { page } = panel;
    await page.click('#list');
    await panel.select('Taker');
    await panel.expand('Value: List<int> (1000000)');
    await panel.expectRows('Inspector', '[0]: 0');

    await page.click('#long');
    await panel.select('Label');
    await panel.expectRows('Inspector', /^Text: "x+"… \(10485760 characters\)/);

    await page.evaluate(`window.longest = 0;
      addEventListener('${CHANNEL.message}', ({ detail }) => (longest = Math.max(longest, detail.length)))`);
    await page.click('#copies');
    await expect.poll(() => panel.text('.bar [role=status]'), { timeout: 90_000 }).toBe('8 matches');
    expect(await page.evaluate('longest')).toBeGreaterThan(64 << 20);
    await page.click('#copies');
    await expect.poll(() => panel.text('.bar [role=status]'), { timeout: 90_000 }).toBe('1 match');

    await page.click('#deep');
    await panel.search('Well');
    await expect.poll(() => panel.text('.bar [role=status]'), { timeout: 90_000 }).toBe('5,000 matches');
    await panel.frame.focus('[aria-label="Components"]');
    await panel.devtools.keyboard.press('End');
    await panel.expectRows('Inspector', 'Depth: 1');
    for (const view of ['Batches', 'page', 'Profiler', 'Findings']) {
      await panel.view(view);
      await panel.frame.waitForSelector(`#tab-${view.toLowerCase()}[aria-selected=true]`);
      expect(await panel.text('#view')).not.toContain('could not draw');
    }
    await panel.goLive();
    await clickOne(page);
    await expectClicks(panel, 1);
    expect(await panel.text('.notices [role=alert]')).toBe('');
  });
});

test('a panel that opens on a large app has its tree, and then its values', async () => {
  const page = await extension.browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(appUrl('server-net10', '/crowd'));
  await page.locator('#size').fill('3000');
  await page.locator('#show').click();
  await page.waitForSelector('#crowd i');
  const panel = await extension.openPanel(page);
  await panel.select('Crowd');
  await panel.expectRows('Inspector', 'shown: 3000');
  expect(await panel.text('.notices')).toBe('');
});

test('the app does not wait for a panel that is stuck, which marks the gap and catches up', async () => {
  const panel = await extension.watch(appUrl('net10-trimmed', '/crowd'), '#one');
  const { page } = panel;
  await page.evaluate(`size.value = 2000; size.dispatchEvent(new Event('change', { bubbles: true })); show.click()`);
  await expect.poll(() => panel.batchCount()).toBe(2);

  const debug = await panel.devtools.createCDPSession();
  await debug.send('Debugger.enable');
  const paused = new Promise((resolve) => debug.once('Debugger.paused', resolve));
  await panel.frame.evaluate('setTimeout(() => { debugger })');
  await paused;
  const rounds = await page.evaluate(`(async () => {
    let isRefused = false;
    addEventListener('${CHANNEL.message}', (event) => (isRefused ||= !event.defaultPrevented));
    while (!isRefused && all.textContent < 500) await new Promise((resolve) => (all.click(), setTimeout(resolve)));
    all.click();
    return all.textContent;
  })()`);
  expect(Number(rounds)).toBeLessThan(500);
  await debug.detach();

  await panel.select('Crowd');
  await panel.expectRows('Inspector', `round: ${rounds}`);
  expect(await panel.text('.notices')).toContain('The app rendered faster than the panel could follow');
  await clickOne(page);
  await panel.frame.waitForSelector('.slot.follows-gap');
});

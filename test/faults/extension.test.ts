// Needs: net10-trimmed server-net10
import { expect, test } from 'vitest';
import { EXTENSION } from '../../scripts/paths.ts';
import { appUrl } from '../support/app-url.ts';
import { clickOne, expectClicks } from '../support/loner.ts';
import { useExtension } from '../support/panel-driver.ts';

const extension = useExtension();

test.each(['net10-trimmed', 'server-net10'])(
  'the service worker is stopped while recording, and the panel goes on by itself: %s',
  async (app) => {
    const panel = await extension.watch(appUrl(app, '/crowd'), '#one');
    await clickOne(panel.page);
    await expectClicks(panel, 1);

    const target = await extension.browser.waitForTarget((each) => each.type() === 'service_worker');
    await (await target.worker())!.close();
    await clickOne(panel.page);
    await expectClicks(panel, 2);
    expect(await extension.browser.waitForTarget((each) => each.type() === 'service_worker')).not.toBe(target);

    await panel.act('#child', 'click');
    await panel.expectRows('Renders', /Dot/);
    expect([await panel.text('.notices'), (await panel.rows('Batches')).length > 1]).toEqual(['', true]);
  },
);

test('DevTools is closed and reopened, and then the extension is updated under it', async () => {
  const page = await extension.openPage(appUrl('server-net10', '/crowd'), '#one');
  const first = await extension.openPanel(page);
  await clickOne(page);
  await expectClicks(first, 1);
  await first.devtools.close();
  await clickOne(page);

  const second = await extension.openPanel(page);
  await expectClicks(second, 2);

  await extension.browser.installExtension(EXTENSION);
  // Chromium closes the DevTools windows of an extension that it replaces.
  await expect.poll(() => second.devtools.isClosed()).toBe(true);
  await clickOne(page);

  const third = await extension.openPanel(page);
  await expect.poll(() => third.text('.empty h2')).toBe('Reload needed');
  await third.press('Reload page');
  await expectClicks(third, 0);
  await clickOne(page);
  await expectClicks(third, 1);
});

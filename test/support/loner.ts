import type { Frame, Page } from 'puppeteer-core';
import { expect } from 'vitest';
import type { PanelDriver } from './panel-driver.ts';

// The fixtures' `Loner` counts clicks. It shows that an app still works, and that a panel is true to it.

export async function clickOne(page: Page | Frame): Promise<void> {
  const button = (await page.waitForSelector('#one', { timeout: 90_000 }))!;
  const before = await button.evaluate((element) => element.textContent);
  await button.evaluate((element) => (element as HTMLElement).click());
  await expect
    .poll(() => button.evaluate((element) => element.textContent), { interval: 10 })
    .toBe(String(+before + 1));
}

/** Finds it afresh until it is right, since a new page or snapshot can take the search and the selection away. */
export async function expectClicks(panel: PanelDriver, clicks: number): Promise<void> {
  await panel.view('Components');
  await expect
    .poll(async () => {
      if (!(await panel.rows('Components')).some((row) => row.startsWith('Loner'))) await panel.search('Loner');
      await panel.frame.$$eval('[aria-label="Components"] .row', (rows) =>
        (rows.find((row) => row.textContent.startsWith('Loner')) as HTMLElement | undefined)?.click(),
      );
      return panel.rows('Inspector');
    })
    .toContainEqual(expect.stringMatching(`^clicks: ${clicks}\\b`));
}

import type { Browser, Page } from 'puppeteer-core';

/** The panel on a tab in a window of its own, as the toolbar popup opens it. It is far quicker to open than DevTools. */
export async function openPanelWindow(
  { browser, extensionId }: { browser: Browser; extensionId: string },
  page: Page,
): Promise<Page> {
  await page.bringToFront();
  const panel = await browser.newPage({ type: 'window' });
  await panel.goto(`chrome-extension://${extensionId}/findings.html`);
  // The extension may not see addresses or titles, so the tab is known by being at the front of its window.
  const tab = await panel.evaluate(
    `chrome.tabs.query({ active: true, windowId: ${await page.windowId()} }).then(([{ id }]) => id)`,
  );
  await panel.goto(`chrome-extension://${extensionId}/panel.html?tab=${tab}`);
  return panel;
}

import browser from 'webextension-polyfill';

export const TAB_PARAMETER = 'tab';

/** Opens the panel on a tab in a window of its own, so that the app can run with DevTools closed. */
export async function openPanelWindow(tabId: number): Promise<void> {
  const url = browser.runtime.getURL(`panel.html?${TAB_PARAMETER}=${tabId}`);
  await browser.windows.create({ url, type: 'popup', width: 1280, height: 800 });
}

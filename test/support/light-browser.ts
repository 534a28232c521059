import type { Browser, LaunchOptions } from 'puppeteer-core';
import { launchBrowser, locateBrowser } from '../../cli/browser/launch.ts';
import { locateHeadlessShell } from '../../scripts/tools/ensure-browser.ts';

// For tests that need no extension. The headless shell is Chromium's engine without its windows, and takes a third less
// processor time. Where the machine has none, the whole browser serves.

export const lightBrowserPath = async () => locateHeadlessShell() ?? (await locateBrowser());

export function launchLightBrowser(options: LaunchOptions = {}): Promise<Browser> {
  const executablePath = locateHeadlessShell();
  return launchBrowser(executablePath ? { ...options, executablePath, headless: 'shell' } : options);
}

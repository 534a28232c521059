import type { Browser, Frame, LaunchOptions, Page } from 'puppeteer-core';
import { messageOf } from '../../common/error-message.ts';
import { InputError } from '../input-error.ts';
import { launchBrowser } from './launch.ts';

/** An older browser lacks some calls of the DevTools protocol, or has them switched off. */
const isUnknownCall = (error: unknown): boolean => /wasn't found|not found|not available/i.test(messageOf(error));

export async function launchWithExtension(
  folder: string,
  options: LaunchOptions = {},
): Promise<{ browser: Browser; extensionId?: string }> {
  const browser = await launchBrowser({ enableExtensions: true, defaultViewport: null, ...options });
  try {
    return { browser, extensionId: await browser.installExtension(folder) };
  } catch (error) {
    await browser.close();
    if (!isUnknownCall(error)) throw new InputError(`the browser did not take the extension: ${messageOf(error)}`);
  }
  // The browsers that lack the call still take the flag, which newer ones ignore.
  const args = [...(options.args ?? []), `--load-extension=${folder}`];
  return { browser: await launchBrowser({ enableExtensions: true, defaultViewport: null, ...options, args }) };
}

export interface OpenPanel {
  /** The DevTools window. */
  devtools: Page;
  panel: Frame;
}

/** DevTools has no public way to choose a panel, so this goes through its own modules. */
const SHOW_PANEL = `(async () => {
  const view = (await import('./ui/legacy/legacy.js')).InspectorView.InspectorView.instance();
  const id = view.tabbedPane.tabIds().find((tab) => tab.startsWith('chrome-extension') && tab.endsWith('RenderScope'));
  if (id) await view.showPanel(id);
  return Boolean(id);
})()`;

/** Brings the panel back to the front, as after a pause has shown Sources. */
export const showPanel = (devtools: Page): Promise<unknown> => devtools.waitForFunction(SHOW_PANEL, { polling: 100 });

/** Opens DevTools on a page, with the RenderScope panel showing. */
export async function openPanel(page: Page): Promise<OpenPanel> {
  const browser = page.browser();
  const earlier = new Set(browser.targets());
  const devtools = await page.openDevTools();
  // Touching DevTools' modules before the extension's page exists breaks its start-up.
  await browser.waitForTarget((target) => target.url().endsWith('/devtools.html') && !earlier.has(target));
  await showPanel(devtools);
  const panel = await devtools.waitForFrame((frame) => frame.url().endsWith('/panel.html'));
  await panel.waitForSelector('[role="tablist"]');
  return { devtools, panel };
}

/** Undefined where the browser is too old to open DevTools on request, or its DevTools are made otherwise. */
export const openPanelIfPossible = (page: Page): Promise<Frame | undefined> =>
  openPanel(page).then(
    ({ panel }) => panel,
    () => undefined,
  );

import type { Frame, Page } from 'puppeteer-core';

/** DevTools takes its theme and its place from settings that only its own modules can reach. */
const setSetting = (devtools: Page, name: string, value: string): Promise<unknown> =>
  devtools.evaluate(
    `import('./core/common/common.js').then(({ Settings }) => Settings.Settings.instance().moduleSetting('${name}').set('${value}'))`,
  );

export const setTheme = (devtools: Page, theme: 'light' | 'dark'): Promise<unknown> =>
  setSetting(devtools, 'ui-theme', theme === 'dark' ? 'dark' : 'default');

/** Waits until the document has been drawn anew. */
export const settle = (target: Page | Frame): Promise<unknown> =>
  target.evaluate('new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))');

/** Gives DevTools a window of its own, of this size. */
export async function resize(devtools: Page, width: number, height: number, deviceScaleFactor = 1): Promise<void> {
  await setSetting(devtools, 'currentDockState', 'undocked');
  await devtools.setViewport({ width, height, deviceScaleFactor });
}

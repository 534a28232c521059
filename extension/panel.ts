import browser from 'webextension-polyfill';
import { mountPanel } from '../panel/mount.tsx';
import { connectToTab } from './tab-connection.ts';

/** Chrome has a setter for the theme's listener, where Firefox has an event. */
const panels: typeof browser.devtools.panels & { setThemeChangeHandler?(handler: (theme: string) => void): void } =
  browser.devtools.panels;

function applyTheme(theme: string): void {
  document.documentElement.dataset.theme = theme === 'dark' ? 'dark' : 'light';
}

applyTheme(panels.themeName);
if (panels.setThemeChangeHandler) panels.setThemeChangeHandler(applyTheme);
else panels.onThemeChanged.addListener(applyTheme);

mountPanel(document.body, connectToTab(browser.devtools.inspectedWindow.tabId));

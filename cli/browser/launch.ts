import { homedir } from 'node:os';
import path from 'node:path';
import { Browser as Downloaded, getInstalledBrowsers } from '@puppeteer/browsers';
import puppeteer, { type Browser, type LaunchOptions } from 'puppeteer-core';
import { messageOf } from '../../common/error-message.ts';
import { InputError } from '../input-error.ts';
import { findBrowser } from './find-browser.ts';

/** Where `npm start` and `npm test` put a browser that they download. */
export const BROWSER_CACHE = path.join(homedir(), '.cache', 'renderscope');

export const NO_BROWSER =
  'no browser was found: install Google Chrome, Microsoft Edge or Chromium, or set CHROME_PATH to one';

/** Parts of the browser's own window, and a renderer kept in reserve, which take seconds to start and show to nobody. */
const UNSEEN = '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess';

/** Edge on Windows would otherwise start itself again, without the pipes. Other browsers ignore it. */
const NO_RELAUNCH = '--edge-skip-compat-layer-relaunch';

export async function locateBrowser(): Promise<string | undefined> {
  return (
    findBrowser() ??
    (await getInstalledBrowsers({ cacheDir: BROWSER_CACHE })).findLast(({ browser }) => browser === Downloaded.CHROME)
      ?.executablePath
  );
}

export async function launchBrowser({ args = [], ...options }: LaunchOptions = {}): Promise<Browser> {
  const executablePath = await locateBrowser();
  if (!executablePath) throw new InputError(NO_BROWSER);
  // Chromium refuses to start as root with its sandbox on.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  try {
    return await puppeteer.launch({
      executablePath,
      pipe: true,
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        NO_RELAUNCH,
        ...(options.headless === false ? [] : [UNSEEN]),
        ...asRoot,
        ...args,
      ],
      ...options,
    });
  } catch (error) {
    throw new InputError(`${executablePath} did not start: ${messageOf(error)}`);
  }
}

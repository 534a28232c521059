import { existsSync } from 'node:fs';
import path from 'node:path';
import { Browser, detectBrowserPlatform, getInstalledBrowsers, install, resolveBuildId } from '@puppeteer/browsers';
import { BROWSER_CACHE, locateBrowser, NO_BROWSER } from '../../cli/browser/launch.ts';
import { InputError } from '../../cli/input-error.ts';
import { messageOf } from '../../common/error-message.ts';
import { canInstallPackages, installPackages } from './debian.ts';

interface Wanted {
  name: string;
  locate: () => Promise<string | undefined>;
  debian: string;
  download: Browser;
  /** Why nothing can go on without it. */
  lack: string;
}

const onPath = (...names: string[]): string[] =>
  (process.env.PATH ?? '').split(path.delimiter).flatMap((folder) => names.map((name) => path.join(folder, name)));

/** Debian's package, and its program. */
const HEADLESS_SHELL = 'chromium-headless-shell';

/** None where `CHROME_PATH` is set, so that every test uses the browser that was asked for. */
export const locateHeadlessShell = (): string | undefined =>
  process.env.CHROME_PATH ? undefined : onPath(HEADLESS_SHELL, 'chrome-headless-shell').find(existsSync);

export async function locateFirefox(): Promise<string | undefined> {
  const { FIREFOX_PATH, ProgramFiles = '' } = process.env;
  const usual = [
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    path.join(ProgramFiles, 'Mozilla Firefox', 'firefox.exe'),
  ];
  const downloaded = (await getInstalledBrowsers({ cacheDir: BROWSER_CACHE })).findLast(
    ({ browser }) => browser === Browser.FIREFOX,
  );
  return FIREFOX_PATH ?? [...onPath('firefox-esr', 'firefox'), ...usual].find(existsSync) ?? downloaded?.executablePath;
}

const CHROME: Wanted = {
  name: 'Chrome, Edge or Chromium',
  locate: locateBrowser,
  debian: 'chromium',
  download: Browser.CHROME,
  lack: NO_BROWSER,
};
const FIREFOX: Wanted = {
  name: 'Firefox',
  locate: locateFirefox,
  debian: 'firefox-esr',
  download: Browser.FIREFOX,
  lack: 'the tests need Firefox: install it, or set FIREFOX_PATH',
};

async function download(browser: Browser): Promise<void> {
  const platform = detectBrowserPlatform();
  if (!platform) throw new Error('there is no download for this system');
  const buildId = await resolveBuildId(browser, platform, 'stable');
  await install({ browser, buildId, cacheDir: BROWSER_CACHE, downloadProgressCallback: 'default' });
}

async function missing(wanted: Wanted[]): Promise<Wanted[]> {
  const found = await Promise.all(wanted.map(({ locate }) => locate()));
  return wanted.filter((_, index) => !found[index]);
}

const report = (error: unknown): void => console.error(`That failed: ${messageOf(error)}`);

/** It only makes the tests quicker, so they go on without it. */
export async function offerHeadlessShell(): Promise<void> {
  if (process.env.CHROME_PATH || locateHeadlessShell() || !canInstallPackages()) return;
  console.log(`Installing Debian’s ${HEADLESS_SHELL}…`);
  await installPackages([HEADLESS_SHELL]).catch(report);
}

/** Installs the browsers that the machine lacks. */
export async function ensureBrowsers(names: ('chrome' | 'firefox')[] = ['chrome']): Promise<void> {
  const wanted = await missing(names.map((name) => (name === 'chrome' ? CHROME : FIREFOX)));
  if (wanted.length && canInstallPackages()) {
    console.log(`Installing Debian’s ${wanted.map(({ debian }) => debian).join(' and ')}…`);
    await installPackages([...wanted.map(({ debian }) => debian), 'fonts-dejavu-core']).catch(report);
  }
  for (const each of await missing(wanted)) {
    console.log(`No ${each.name} was found. Downloading it to ${BROWSER_CACHE}…`);
    await download(each.download).catch(report);
    if (!(await each.locate()))
      throw new InputError(
        `RenderScope cannot go on, because ${each.lack}. On Debian: sudo apt-get install ${each.debian}`,
      );
  }
}

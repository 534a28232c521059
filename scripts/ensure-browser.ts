import { existsSync } from 'node:fs';
import { Browser, detectBrowserPlatform, install, resolveBuildId } from '@puppeteer/browsers';
import { BROWSER_CACHE, locateBrowser, NO_BROWSER } from '../cli/browser.ts';
import { InputError } from '../cli/errors.ts';
import { messageOf } from '../protocol/errors.ts';
import { exec } from './exec.ts';

async function installPackage(): Promise<void> {
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  await exec('apt-get', ['update', '-qq'], env);
  await exec('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], env);
}

async function download(): Promise<void> {
  const platform = detectBrowserPlatform();
  if (!platform) throw new Error('there is no download for this system');
  const buildId = await resolveBuildId(Browser.CHROME, platform, 'stable');
  await install({ browser: Browser.CHROME, buildId, cacheDir: BROWSER_CACHE, downloadProgressCallback: 'default' });
}

/** Installs a browser when the machine has none. */
export async function ensureBrowser(): Promise<void> {
  if (await locateBrowser()) return;
  // Ubuntu has this file too, but its package only points to a snap.
  const isDebianRoot = process.getuid?.() === 0 && existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release');
  const ways = [
    ...(isDebianRoot ? [{ what: 'Installing Debian’s chromium package', run: installPackage }] : []),
    { what: `Downloading Chrome for Testing to ${BROWSER_CACHE}`, run: download },
  ];
  for (const { what, run } of ways) {
    console.log(`No Chrome, Edge or Chromium was found. ${what}…`);
    await run().catch((error: unknown) => console.error(`That failed: ${messageOf(error)}`));
    if (await locateBrowser()) return;
  }
  throw new InputError(`RenderScope cannot go on, because ${NO_BROWSER}. On Debian: sudo apt-get install chromium`);
}

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';
import { InputError } from '../../cli/input-error.ts';
import { canInstallPackages, installPackages } from '../tools/debian.ts';
import { exec } from '../tools/exec.ts';

export const IS_WINDOWS = process.platform === 'win32';

/** Wine's drives link to the root of the disk, so they stay out of the project, where tools that walk it would follow. */
const CACHE = path.join(homedir(), '.cache', 'renderscope-windows');
export const WINE_PREFIX = path.join(CACHE, 'prefix');
export const WINE_PROGRAMS = path.join(CACHE, 'programs');

const PROGRAMS = ['nodejs=22', 'dotnet-sdk=10.0.100', 'dotnet-runtime=10.0.0', 'dotnet-aspnetcore=10.0.0'];

export const WINE_ENVIRONMENT = {
  WINEPREFIX: WINE_PREFIX,
  WINEDEBUG: '-all',
  // Wine reads file names by the locale.
  LC_ALL: 'C.UTF-8',
};

const isInstalled = (program: string): boolean => spawnSync(program, ['--version']).status === 0;

/** A folder whose making was cut short is made again. */
async function makeOnce(folder: string, recipe: string, make: () => Promise<void>): Promise<void> {
  const stamp = path.join(folder, `made with ${recipe}`);
  if (existsSync(stamp)) return;
  await rm(folder, { recursive: true, force: true });
  await mkdir(CACHE, { recursive: true });
  await make();
  await writeFile(stamp, '');
}

async function installWine(): Promise<void> {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new InputError('The Windows tests run on Windows, or under Wine on Linux for x64.');
  if (!isInstalled('wine') && canInstallPackages()) {
    console.log('Installing Debian’s wine…');
    await installPackages(['wine', 'wine64']);
  }
  if (!isInstalled('wine'))
    throw new InputError('The Windows tests need Wine. On Debian: sudo apt-get install wine wine64');
}

async function installPrograms(): Promise<void> {
  if (!isInstalled('micromamba'))
    throw new InputError(
      'The Windows tests need micromamba, to get Node and .NET for Windows from conda-forge. Install it, and put it on the PATH.',
    );
  console.log(`Installing Node and .NET for Windows in ${WINE_PROGRAMS}…`);
  const source = ['--override-channels', '--channel', 'conda-forge', '--platform', 'win-64', '--no-deps'];
  await exec('micromamba', ['create', '--yes', '--quiet', '--prefix', WINE_PROGRAMS, ...source, ...PROGRAMS]);
}

async function makePrefix(): Promise<void> {
  // Without the override, Wine offers to download its own .NET Framework and browser.
  await exec('wine', ['wineboot', '--init'], { ...WINE_ENVIRONMENT, WINEDLLOVERRIDES: 'mscoree,mshtml=' });
  await exec('wine', ['winecfg', '-v', 'win10'], WINE_ENVIRONMENT);
}

/** Installs Wine, and Node and .NET for Windows, where the machine lacks them. */
export async function ensureWine(): Promise<void> {
  await installWine();
  await makeOnce(WINE_PROGRAMS, PROGRAMS.join(' '), installPrograms);
  await makeOnce(WINE_PREFIX, 'win10', makePrefix);
}

import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../input-error.ts';

interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  isExecutable: (file: string) => boolean;
}

const thisMachine: Machine = {
  platform: process.platform,
  env: process.env,
  isExecutable(file) {
    try {
      accessSync(file, constants.X_OK);
      return statSync(file).isFile();
    } catch {
      return false;
    }
  },
};

const ON_PATH = [
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
  'microsoft-edge',
  'microsoft-edge-stable',
];
const MAC_APPS = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
const WINDOWS_APPS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'Chromium/Application/chrome.exe',
];

function candidates({ platform, env }: Machine): string[] {
  if (platform === 'win32') {
    const roots = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].filter((root) => root !== undefined);
    return WINDOWS_APPS.flatMap((app) => roots.map((root) => path.win32.join(root, app)));
  }
  const folders = (env.PATH ?? '').split(':').filter(Boolean);
  const onPath = ON_PATH.flatMap((name) => folders.map((folder) => path.posix.join(folder, name)));
  if (platform !== 'darwin') return [...onPath, '/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge'];
  const homes = ['/Applications', `${env.HOME ?? ''}/Applications`];
  return [...MAC_APPS.flatMap((app) => homes.map((home) => `${home}/${app}.app/Contents/MacOS/${app}`)), ...onPath];
}

/** The browser that `CHROME_PATH` names, or else an installed Chrome, Edge or Chromium. */
export function findBrowser(machine = thisMachine): string | undefined {
  const chosen = machine.env.CHROME_PATH;
  if (!chosen) return candidates(machine).find(machine.isExecutable);
  if (!machine.isExecutable(chosen)) throw new InputError(`CHROME_PATH is ${chosen}, which is not an executable file`);
  return chosen;
}

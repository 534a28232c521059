import { lstatSync } from 'node:fs';
import path from 'node:path';

/** The Store's aliases are links that cannot be followed. */
function isThere(file: string): boolean {
  try {
    return !lstatSync(file).isDirectory();
  } catch {
    return false;
  }
}

/** On Windows, a name that is not found would be handed to the shell, which prints an error of its own. */
export function isMissingOnWindows(program: string): boolean {
  if (process.platform !== 'win32') return false;
  const { PATH = '', PATHEXT = '.COM;.EXE;.BAT;.CMD' } = process.env;
  const folders = path.basename(program) === program ? ['.', ...PATH.replaceAll('"', '').split(';')] : ['.'];
  const names = ['', ...PATHEXT.split(';')].map((ending) => program + ending);
  return !folders.some((folder) => names.some((name) => isThere(path.resolve(folder, name))));
}

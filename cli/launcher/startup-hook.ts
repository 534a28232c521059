import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';

export const STARTUP_HOOK = 'RenderScope.Launcher.dll';

const HASH_LENGTH = 16;

function cacheFolder(): string {
  const { LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  const chosen = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME;
  return path.join(chosen || path.join(homedir(), '.cache'), 'renderscope');
}

/**
 * Processes that outlive the command, such as build servers and editors, keep the hook's path. No .NET program starts
 * under them once that file is gone, and on Windows they lock it against an upgrade. So they get a copy that stays.
 */
export function lastingCopyOf(hook: string, cache = cacheFolder()): string {
  try {
    const bytes = readFileSync(hook);
    const hash = createHash('sha256').update(bytes).digest('hex').slice(0, HASH_LENGTH);
    const copy = path.resolve(cache, hash, path.basename(hook));
    if (existsSync(copy) && readFileSync(copy).equals(bytes)) return copy;
    mkdirSync(path.dirname(copy), { recursive: true });
    const draft = `${copy}.${process.pid}`;
    writeFileSync(draft, bytes);
    renameSync(draft, copy);
    return copy;
  } catch {
    return hook;
  }
}

import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = path.dirname(path.dirname(fileURLToPath(import.meta.url)));

export const inRoot = (...parts: string[]): string => path.join(ROOT, ...parts);

export const EXTENSION = inRoot('dist', 'chrome');
export const CLI = inRoot('dist', 'cli', 'renderscope.js');
export const HOOK = inRoot('dist', 'cli', 'hook.js');
export const DOTNET_PART = inRoot('dist', 'dotnet');
export const NUGET = inRoot('dist', 'nuget');
export const FIREFOX = inRoot('dist', 'firefox');

import { readFile } from 'node:fs/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Viewer } from '../../analysis/sharing/viewer-page.ts';

/** A part of the build. The bundled command and its chunks are in dist/cli. */
export const installed = (name: string): string =>
  fileURLToPath(new URL(/* @vite-ignore */ `../${name}`, import.meta.url));

/** Of the page on findings that ships with the package. */
export const manualAddress = (): string => pathToFileURL(installed('chrome/findings.html')).href;

export const readHook = (): Promise<string> => readFile(installed('cli/hook.js'), 'utf8');

export const readViewer = async (): Promise<Viewer> =>
  JSON.parse(await readFile(installed('chrome/viewer.json'), 'utf8')) as Viewer;

import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { warn } from '../output/terminal.ts';

const PATIENCE_SECONDS = 30;

const NOT_LOADED = [
  `the .NET part has not been loaded after ${PATIENCE_SECONDS} s. If the app is still being built, that is why.`,
  'Otherwise it cannot load there: the app may be standalone WebAssembly, older than .NET 8, trimmed, or in a container.',
  'Then add the package to the app.',
].join(' ');

/** Gives the name of a file that the .NET part makes once it has loaded, and warns when that does not come. */
export function expectReport(): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'renderscope-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const report = path.join(folder, 'loaded');
  setTimeout(() => existsSync(report) || warn(NOT_LOADED), PATIENCE_SECONDS * 1000).unref();
  return report;
}

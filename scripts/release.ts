import { readFile, writeFile } from 'node:fs/promises';
import { InputError } from '../cli/input-error.ts';
import { inRoot } from './paths.ts';
import { newestFramework } from './tools/dotnet.ts';
import { exec } from './tools/exec.ts';

/** A store takes numbers alone, with no suffix. */
const VERSION = /^(0|[1-9]\d{0,3})(\.(0|[1-9]\d{0,3})){2}$/;

function npm(...args: string[]): Promise<void> {
  const script = process.env.npm_execpath;
  if (!script) throw new InputError('Run this with: npm run release');
  return exec(process.execPath, [script, ...args]);
}

/** Builds every package into dist/. Given a version, it first sets that. The NuGet packages take theirs from package.json. */
export async function release([version]: string[]): Promise<void> {
  newestFramework();
  if (version !== undefined) {
    if (!VERSION.test(version)) throw new InputError(`${version} is not a version such as 1.2.3.`);
    await npm('version', version, '--no-git-tag-version', '--allow-same-version');
    const manifest = await readFile(inRoot('manifest.json'), 'utf8');
    await writeFile(inRoot('manifest.json'), manifest.replace(/(?<="version": ")[^"]*/, version));
  }
  // In a process of its own, since this one has read the old version.
  await npm('run', 'build');
  await npm('pack', '--ignore-scripts', '--loglevel', 'warn', '--pack-destination', 'dist');
}

import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import path from 'node:path';
import { NUGET } from '../paths.ts';

/** The files of one package in dist/nuget, at any version. */
export async function filesOfPackage(name: string): Promise<string[]> {
  const files = existsSync(NUGET) ? await readdir(NUGET) : [];
  return files.filter((file) => file.split(/\.\d/, 1)[0] === name).map((file) => path.join(NUGET, file));
}

export async function removePackage(name: string): Promise<void> {
  for (const file of await filesOfPackage(name)) await rm(file);
}

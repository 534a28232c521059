import { rmSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { version } from '../../package.json' with { type: 'json' };

/** NuGet keeps a package by its version, and would go on using an earlier build of this one. */
export function forgetPackage(name: string): void {
  const cache = process.env.NUGET_PACKAGES ?? path.join(homedir(), '.nuget', 'packages');
  rmSync(path.join(cache, name.toLowerCase(), version), { recursive: true, force: true });
}

import { existsSync } from 'node:fs';
import { exec } from './exec.ts';

/** Ubuntu has the first file too, but its packages of browsers only point to snaps. */
export const canInstallPackages = (): boolean =>
  process.getuid?.() === 0 && existsSync('/etc/debian_version') && !existsSync('/etc/lsb-release');

export async function installPackages(names: string[]): Promise<void> {
  const env = { DEBIAN_FRONTEND: 'noninteractive' };
  await exec('apt-get', ['update', '-qq'], env);
  await exec('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names], env);
}

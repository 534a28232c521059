import { execFileSync } from 'node:child_process';
import { InputError } from '../../cli/input-error.ts';
import { inRoot } from '../paths.ts';
import { exec } from './exec.ts';

const OLDEST_SDK = 8;
const NEWEST_FRAMEWORK = 10;

export function sdkVersion(): string | undefined {
  try {
    return execFileSync('dotnet', ['--version'], { cwd: inRoot(), encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch {
    return undefined;
  }
}

/** The newest framework that both the installed SDK and this project know, as a number. */
export function newestFramework(oldest = OLDEST_SDK): number {
  const advice = `Install the .NET ${NEWEST_FRAMEWORK} SDK from https://dotnet.microsoft.com/download`;
  const version = sdkVersion();
  if (!version) throw new InputError(`No .NET SDK was found. ${advice}`);
  if (!(parseInt(version) >= oldest))
    throw new InputError(`This needs the .NET ${oldest} SDK or later, and found ${version}. ${advice}`);
  return Math.min(parseInt(version), NEWEST_FRAMEWORK);
}

export const frameworkFlag = (framework: number): string => `-p:BlazorFramework=net${framework}.0`;

/** A build node that stayed behind would hold the caller's output open. */
export const dotnet = (...args: string[]): Promise<void> =>
  exec('dotnet', [...args, '--nologo', '--verbosity', 'quiet', '-nodeReuse:false', '-maxCpuCount:1']);

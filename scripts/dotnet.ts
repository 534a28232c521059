import { execFileSync, spawn } from 'node:child_process';
import { InputError } from '../cli/errors.ts';
import { exec } from './exec.ts';
import { inRoot } from './paths.ts';

const OLDEST_SDK = 8;
const NEWEST_FRAMEWORK = 10;

/** The newest framework that both the installed SDK and this project know, as a number. */
export function newestFramework(oldest = OLDEST_SDK): number {
  const advice = `Install the .NET ${NEWEST_FRAMEWORK} SDK from https://dotnet.microsoft.com/download`;
  let version: string;
  try {
    version = execFileSync('dotnet', ['--version'], { cwd: inRoot(), encoding: 'utf8', stdio: 'pipe' }).trim();
  } catch {
    throw new InputError(`No .NET SDK was found. ${advice}`);
  }
  if (!(parseInt(version) >= oldest))
    throw new InputError(`This needs the .NET ${oldest} SDK or later, and found ${version}. ${advice}`);
  return Math.min(parseInt(version), NEWEST_FRAMEWORK);
}

export const frameworkFlag = (framework: number): string => `-p:BlazorFramework=net${framework}.0`;

/** No build server is left running afterwards. */
export const dotnet = (...args: string[]): Promise<void> =>
  exec('dotnet', [...args, '--nologo', '--verbosity', 'quiet', '--disable-build-servers']);

export interface Server {
  url: string;
  close(): void;
}

/** Builds the demo and runs it on a free loopback port, as `dotnet run` does for a developer. */
export async function serveDemo(framework: number): Promise<Server> {
  const project = inRoot('demo', 'Demo.Wasm');
  console.log(`Building the demo for .NET ${framework}…`);
  await dotnet('build', project, frameworkFlag(framework));

  const isWindows = process.platform === 'win32';
  const args = [
    'run',
    '--no-build',
    '--project',
    project,
    `--property:BlazorFramework=net${framework}.0`,
    '--urls',
    'http://127.0.0.1:0',
  ];
  // In a group of its own, so that the server that `dotnet run` starts ends with it.
  const child = spawn('dotnet', args, { stdio: ['ignore', 'pipe', 'inherit'], detached: !isWindows });
  const close = (): void => {
    if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
    if (isWindows) execFileSync('taskkill', ['/pid', String(child.pid), '/t', '/f'], { stdio: 'ignore' });
    else process.kill(-child.pid);
    process.off('exit', close);
  };
  process.on('exit', close);

  return new Promise((resolve, reject) => {
    let output = '';
    const watch = (chunk: Buffer): void => {
      const url = /listening on: (http:\S+)\s/.exec((output += chunk.toString()))?.[1];
      if (!url) return;
      child.stdout.off('data', watch).resume();
      resolve({ url, close });
    };
    child.stdout.on('data', watch);
    child.on('exit', () => reject(new InputError(`The demo's server stopped before it was ready.\n${output}`)));
  });
}

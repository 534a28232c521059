import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { installed } from '../files/installation.ts';
import { codeOf, fileProblem, InputError } from '../input-error.ts';
import { FOR_OPENING } from '../launcher/app-address.ts';
import { obstacleIn } from '../launcher/built-app.ts';
import { launchEnvironment, TARGETS } from '../launcher/launch-environment.ts';
import { expectReport } from '../launcher/load-report.ts';
import { openWhenListening } from '../launcher/open-when-listening.ts';
import { warn } from '../output/terminal.ts';

interface RunFlags {
  enable?: boolean;
  open?: boolean;
  headless?: boolean;
}

const LAST_OUTPUT_MS = 500;

/** .NET leaves its colours out when its output is read. */
const IN_COLOUR = { DOTNET_SYSTEM_CONSOLE_ALLOW_ANSI_COLOR_REDIRECTION: '1' };

/** Runs a command with the .NET part attached, and ends as it ends. */
export async function run(
  [program = '', ...args]: string[],
  { enable = false, open, headless }: RunFlags,
): Promise<void> {
  const folder = installed('dotnet');
  if (!existsSync(path.join(folder, TARGETS)))
    throw new InputError(`the .NET part is not in ${folder}: install the .NET SDK, then run npm run build`);

  const command = [program, ...args];
  const obstacle = obstacleIn(command);
  if (obstacle) warn(obstacle);
  const env = obstacle
    ? process.env
    : { ...launchEnvironment(command, folder, process.env, enable), RENDERSCOPE_REPORT: expectReport() };
  const child = open
    ? spawn(program, args, {
        stdio: ['inherit', 'pipe', 'inherit'],
        env: { ...env, ...FOR_OPENING, ...(process.stdout.isTTY && IN_COLOUR) },
      })
    : spawn(program, args, { stdio: 'inherit', env });
  // A terminal sends Ctrl+C to the child itself, and a second signal would cut its shutdown short.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));

  const ended = new Promise<number>((resolve, reject) => {
    child.on('error', (error) =>
      reject(
        new InputError(`cannot run ${program}: ${codeOf(error) === 'ENOENT' ? 'no such program' : fileProblem(error)}`),
      ),
    );
    child.on('exit', (status, signal) => resolve(status ?? 128 + (signal ? constants.signals[signal] : 0)));
  });
  if (child.stdout) await openWhenListening(command, child.stdout, ended, headless);
  process.exitCode = await ended;
  // A build server that the command has left behind can keep its output open.
  if (child.stdout) await Promise.race([finished(child.stdout), delay(LAST_OUTPUT_MS)]);
}

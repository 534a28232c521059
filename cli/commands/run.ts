import type { ChildProcess, SpawnOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';
// Unlike Node's own, it finds `npm` and other batch files on Windows, and quotes their arguments.
import spawn from 'cross-spawn';
import { messageOf } from '../../common/error-message.ts';
import { installed } from '../files/installation.ts';
import { codeOf, fileProblem, InputError } from '../input-error.ts';
import { isDotnet, obstacleIn } from '../launcher/built-app.ts';
import { launchEnvironment } from '../launcher/launch-environment.ts';
import { openWhenListening } from '../launcher/open-when-listening.ts';
import { passOn } from '../launcher/pass-on.ts';
import { openReports, warnUnlessStarted, type Reports } from '../launcher/reports.ts';
import { lastingCopyOf, STARTUP_HOOK } from '../launcher/startup-hook.ts';
import { isMissingOnWindows } from '../launcher/windows-program.ts';
import { warn } from '../output/terminal.ts';

interface RunFlags {
  enable?: boolean;
  open?: boolean;
  headless?: boolean;
}

const LAST_OUTPUT_MS = 500;

const NO_SECOND_BROWSER = { DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER: '1' };

/** The app logs its address whatever its own log level, and keeps the colours that it leaves out of a pipe. */
const forReadingLog = (): NodeJS.ProcessEnv => ({
  'Logging__LogLevel__Microsoft.Hosting.Lifetime': 'Information',
  ...(process.stdout.isTTY && { DOTNET_SYSTEM_CONSOLE_ALLOW_ANSI_COLOR_REDIRECTION: '1' }),
});

function attaching(reports: Reports, enable: boolean): NodeJS.ProcessEnv {
  const part = installed('dotnet');
  const hook = path.join(part, STARTUP_HOOK);
  if (!existsSync(hook))
    throw new InputError(`the .NET part is not in ${part}: install the .NET SDK, then run npm run build`);
  warnUnlessStarted(reports);
  return launchEnvironment(process.env, { hook: lastingCopyOf(hook), part, reports: reports.folder, enable });
}

function start(program: string, args: string[], options: SpawnOptions): ChildProcess {
  if (isMissingOnWindows(program)) throw new InputError(`cannot run ${program}: no such program`);
  try {
    return spawn(program, args, options);
  } catch (error) {
    const isLineBreak = messageOf(error).includes('line breaks');
    const problem = isLineBreak ? 'a batch file cannot take an argument with a line break' : messageOf(error);
    throw new InputError(`cannot run ${program}: ${problem}`);
  }
}

function passSignalsTo(child: ChildProcess): void {
  // A terminal sends Ctrl+C to the child itself, and a second signal would cut its shutdown short.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  for (const signal of ['SIGTERM', 'SIGHUP'] as const) process.on(signal, () => child.kill(signal));
}

function statusOf(child: ChildProcess, program: string): Promise<number> {
  return new Promise((resolve, reject) => {
    child.on('error', (error) => {
      const problem = codeOf(error) === 'ENOENT' ? 'no such program' : fileProblem(error);
      reject(new InputError(`cannot run ${program}: ${problem}`));
    });
    child.on('exit', (status, signal) => resolve(status ?? 128 + (signal ? constants.signals[signal] : 0)));
  });
}

/** Runs a command with the .NET part attached, and ends as it ends. */
export async function run(command: string[], { enable = false, open = false, headless }: RunFlags): Promise<void> {
  const [program = '', ...args] = command;
  const reports = openReports();
  const obstacle = obstacleIn(command);
  if (obstacle) warn(obstacle);
  // `dotnet` keeps the terminal, which `dotnet watch` needs for its questions.
  const readsLog = open && (obstacle !== undefined || !isDotnet(program));
  const child = start(program, args, {
    stdio: ['inherit', readsLog ? 'pipe' : 'inherit', 'inherit'],
    env: {
      ...(obstacle ? process.env : attaching(reports, enable)),
      ...(open && NO_SECOND_BROWSER),
      ...(readsLog && forReadingLog()),
    },
  });
  passSignalsTo(child);
  const output = child.stdout;
  if (output) passOn(output);

  const ended = statusOf(child, program);
  if (open) await openWhenListening({ reports, output, ended }, headless);
  process.exitCode = await ended;
  // A build server that the command has left behind can keep its output open.
  if (output) await Promise.race([finished(output), delay(LAST_OUTPUT_MS)]);
}

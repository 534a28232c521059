import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { IS_WINDOWS, WINE_ENVIRONMENT, WINE_PREFIX, WINE_PROGRAMS } from '../../../scripts/windows/wine.ts';

const DRIVE_C = path.join(WINE_PREFIX, 'drive_c');

/** All that the tests install and write is in this home folder. These paths are the test's own: see `onWindows`. */
export const HOME = path.join(IS_WINDOWS ? path.join(tmpdir(), 'renderscope') : DRIVE_C, 'Homes', "Zoë O'Brien");
export const inHome = (...parts: string[]) => path.join(HOME, ...parts);
export const inLocalData = (...parts: string[]) => inHome('AppData', 'Local', ...parts);

/** A path as a Windows program names it. */
export function onWindows(file: string): string {
  if (IS_WINDOWS) return file;
  const rooted = file.startsWith(DRIVE_C) ? `C:${file.slice(DRIVE_C.length)}` : `Z:${file}`;
  return rooted.replaceAll('/', '\\');
}

export function fromWindows(file: string): string {
  if (IS_WINDOWS) return file;
  return (/^c:/i.test(file) ? DRIVE_C : '') + file.slice(2).replaceAll('\\', '/');
}

export const PROJECT = inHome('project');
export const PACKAGE_SOURCE = inHome('..', 'packages');
export const STAND_IN = onWindows(inHome('stand-in', 'StandIn.exe'));
export const DOTNET = IS_WINDOWS ? 'dotnet' : onWindows(path.join(WINE_PROGRAMS, 'dotnet', 'dotnet.exe'));
export const NODE = IS_WINDOWS ? process.execPath : onWindows(path.join(WINE_PROGRAMS, 'node.exe'));

export const TOOL = [onWindows(inHome('tools', 'renderscope.exe'))];
export const NPM_COMMAND = [NODE, onWindows(path.join(PROJECT, 'node_modules/renderscope/dist/cli/renderscope.js'))];
export const BOTH_COMMANDS = [
  { name: 'the tool', command: TOOL },
  { name: 'the npm command', command: NPM_COMMAND },
];

const UNDER_WINE = {
  ...WINE_ENVIRONMENT,
  WINEPATH: [WINE_PROGRAMS, path.join(WINE_PROGRAMS, 'dotnet')].map(onWindows).join(';'),
  DOTNET_ROOT: onWindows(path.join(WINE_PROGRAMS, 'dotnet')),
  // The runtime crashes under Wine without this.
  DOTNET_EnableWriteXorExecute: '0',
  // Wine lacks an RSA call that the refresh needs.
  DOTNET_WATCH_SUPPRESS_BROWSER_REFRESH: '1',
};

const USER_VARIABLES = {
  USERPROFILE: onWindows(HOME),
  DOTNET_CLI_HOME: onWindows(HOME),
  LOCALAPPDATA: onWindows(inLocalData()),
  TEMP: onWindows(inLocalData('Temp')),
  TMP: onWindows(inLocalData('Temp')),
};

const QUIET_TOOLS = {
  DOTNET_NOLOGO: '1',
  DOTNET_CLI_TELEMETRY_OPTOUT: '1',
  DOTNET_GENERATE_ASPNET_CERTIFICATE: 'false',
  DOTNET_ADD_GLOBAL_TOOLS_TO_PATH: 'false',
  MSBUILDDISABLENODEREUSE: '1',
  UseSharedCompilation: 'false',
  CompressionEnabled: 'false',
  npm_config_offline: 'true',
  npm_config_update_notifier: 'false',
};

/** `npm run` leaves its own settings and paths in the environment, which npm for Windows would take up. */
const INHERITED = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));

/** For npm's batch files. Wine's cmd does not quote the temporary file into which `for /f` reads a command. */
export const FOR_NPM: Record<string, string> = IS_WINDOWS ? {} : { TMP: 'C:\\windows\\temp' };

interface Place {
  folder?: string;
  variables?: Record<string, string>;
}

/** Starts a Windows program with nothing between. Node for Windows cannot be started so under Wine. */
export function spawnDirectly([program, ...args]: string[], cwd = HOME) {
  const env = { ...INHERITED, ...QUIET_TOOLS, ...(!IS_WINDOWS && UNDER_WINE) };
  const child = IS_WINDOWS ? spawn(program!, args, { cwd, env }) : spawn('wine', [program!, ...args], { cwd, env });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text.replaceAll('\r', '')));
  // Wine's own services inherit the pipes, so the end of the output is not waited for.
  const outcome = new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve, reject) => {
    child.on('error', reject).on('exit', (status) => setImmediate(() => resolve({ status, ...printed })));
  });
  return { child, printed, outcome };
}

function writeJob(command: string[], { folder = PROJECT, variables }: Place): string {
  const file = inHome('jobs', `${randomUUID()}.json`);
  mkdirSync(path.dirname(file), { recursive: true });
  const job = { command, folder: onWindows(folder), variables: { ...USER_VARIABLES, ...variables } };
  writeFileSync(file, JSON.stringify(job));
  return file;
}

/** Starts a command as the user of the home folder, on pipes. All that it starts ends with it. */
export const spawnAsUser = (command: string[], place: Place = {}) =>
  spawnDirectly([STAND_IN, 'pipes', onWindows(writeJob(command, place))]);

export const run = (command: string[], place?: Place) => spawnAsUser(command, place).outcome;

/** Runs a command in a console of code page 437, and gives the text on its screen, with no line breaks. */
export async function runInConsole(command: string[], place: Place = {}) {
  const job = writeJob(command, place);
  await spawnDirectly([STAND_IN, 'console', onWindows(job)]).outcome;
  return JSON.parse(readFileSync(`${job}.seen`, 'utf8')) as { screen: string; codePage: number };
}

export async function succeed(outcome: ReturnType<typeof run>): Promise<string> {
  const { status, stdout, stderr } = await outcome;
  if (status !== 0) throw new Error(`The status was ${status}:\n${stdout}${stderr}`);
  return stdout;
}

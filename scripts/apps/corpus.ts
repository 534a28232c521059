// Apps that we did not write: the SDK's templates, and screens made of third-party packages.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CLI, inRoot } from '../paths.ts';
import { dotnet, sdkVersion } from '../tools/dotnet.ts';
import { exec } from '../tools/exec.ts';
import { ANY_PORT, startServer, type Server } from './server.ts';

const DEVELOPMENT = { ASPNETCORE_ENVIRONMENT: 'Development' };
const TEMPLATES_FOLDER = inRoot('.artifacts', 'templates');

export type ScreensHost = 'Server' | 'Wasm';

export interface Template {
  name: string;
  interactivity: string;
  hasIdentity: boolean;
  /** The whole app is interactive, and not single pages. */
  isGlobal: boolean;
}

function template(interactivity: string, hasIdentity: boolean, isGlobal = false): Template {
  const name = `Stock${interactivity}${isGlobal ? 'Global' : ''}${hasIdentity ? 'Identity' : ''}`;
  return { name, interactivity, hasIdentity, isGlobal };
}

export const TEMPLATES = [
  ...['None', 'Server', 'WebAssembly', 'Auto'].flatMap((mode) => [template(mode, false), template(mode, true)]),
  template('Server', false, true),
  template('WebAssembly', true, true),
];

export async function buildScreens(): Promise<void> {
  console.log('Building the library screens…');
  for (const host of ['Server', 'Wasm']) await dotnet('build', inRoot('test', 'corpus', host));
}

export function runScreens(host: ScreensHost, env: NodeJS.ProcessEnv = {}): Promise<Server> {
  const args = ['run', '--no-build', '--project', inRoot('test', 'corpus', host), ...ANY_PORT];
  return startServer('dotnet', args, { env: { ...DEVELOPMENT, ...env } });
}

/** A template with a client project has its server in a folder of its own. */
function serverFolder({ name }: Template): string {
  const nested = path.join(TEMPLATES_FOLDER, name, name);
  return existsSync(nested) ? nested : path.dirname(nested);
}

/** Does nothing for a template that this SDK has built already. */
export async function buildTemplates(): Promise<void> {
  mkdirSync(TEMPLATES_FOLDER, { recursive: true });
  // These keep this project's own settings away from the templates.
  const settings = '<Project><PropertyGroup><CompressionEnabled>false</CompressionEnabled></PropertyGroup></Project>';
  writeFileSync(path.join(TEMPLATES_FOLDER, 'Directory.Build.props'), settings);
  writeFileSync(path.join(TEMPLATES_FOLDER, '.editorconfig'), 'root = true\n');
  const sdk = sdkVersion() ?? '';
  for (const each of TEMPLATES) {
    const { name, interactivity, hasIdentity, isGlobal } = each;
    const folder = path.join(TEMPLATES_FOLDER, name);
    const stamp = path.join(folder, 'sdk.txt');
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === sdk) continue;
    console.log(`Building the template ${name}…`);
    rmSync(folder, { recursive: true, force: true });
    const choices = ['--interactivity', interactivity, '--auth', hasIdentity ? 'Individual' : 'None'];
    if (isGlobal) choices.push('--all-interactive');
    await exec('dotnet', [
      'new',
      'blazor',
      ...choices,
      '--no-https',
      '--no-restore',
      '--no-update-check',
      '--output',
      folder,
    ]);
    await dotnet('build', path.join(serverFolder(each), `${name}.csproj`), '-clp:ErrorsOnly');
    writeFileSync(stamp, sdk);
  }
}

/** Through the launcher, as a user would. */
export function runTemplate(each: Template): Promise<Server> {
  const app = path.join('bin', 'Debug', 'net10.0', `${each.name}.dll`);
  const args = [CLI, 'run', '--', 'dotnet', app, ...ANY_PORT];
  return startServer(process.execPath, args, { cwd: serverFolder(each), env: DEVELOPMENT });
}

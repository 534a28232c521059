import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import manifest from '../../../package.json' with { type: 'json' };
import { inRoot, NUGET } from '../../../scripts/paths.ts';
import { IS_WINDOWS } from '../../../scripts/windows/wine.ts';
import {
  DOTNET,
  FOR_NPM,
  HOME,
  inHome,
  inLocalData,
  onWindows,
  PACKAGE_SOURCE,
  PROJECT,
  run,
  spawnDirectly,
  STAND_IN,
  succeed,
} from './machine.ts';

const STAND_IN_SOURCE = inRoot('test', 'windows', 'StandIn');

/** NuGet for Windows reads only a folder, so that Wine needs no network. */
const LOCAL_SOURCE = `<configuration><packageSources>
  <clear /><add key="local" value="packages" />
</packageSources></configuration>`;

/** A build is slow under Wine, so it is kept beside the home folder until its source changes. */
async function installStandIn(): Promise<void> {
  const hash = createHash('sha256');
  for (const name of readdirSync(STAND_IN_SOURCE, { withFileTypes: true }))
    if (name.isFile()) hash.update(readFileSync(path.join(STAND_IN_SOURCE, name.name)));
  const folder = inHome('..', `stand-in-${hash.digest('hex').slice(0, 12)}`);
  const built = path.join(folder, 'out');
  if (!existsSync(path.join(built, 'StandIn.exe'))) {
    cpSync(STAND_IN_SOURCE, folder, { recursive: true });
    await succeed(spawnDirectly([DOTNET, 'build', '--output', 'out'], folder).outcome);
  }
  cpSync(built, inHome('stand-in'), { recursive: true });
}

/** npm's batch files jump to a missing label on purpose. Windows goes on with the line, and Wine 8 stops there. */
function easeForWine(batchFile: string): void {
  const jump = 'endLocal & goto #_undefined_# 2>NUL || title %COMSPEC% & ';
  writeFileSync(batchFile, readFileSync(batchFile, 'utf8').replace(jump, ''));
}

/** The package and its dependencies are copied, and npm for Windows then writes its batch files for them. */
async function installNpmPackage(): Promise<void> {
  const listed = execSync('npm ls --omit=dev --all --parseable', { cwd: inRoot(), encoding: 'utf8' });
  for (const folder of listed.trim().split(/\r?\n/).slice(1))
    cpSync(folder, path.join(PROJECT, path.relative(inRoot(), folder)), { recursive: true });
  for (const name of ['package.json', 'dist', 'docs'])
    cpSync(inRoot(name), path.join(PROJECT, 'node_modules', manifest.name, name), { recursive: true });
  const project = { private: true, devDependencies: { [manifest.name]: manifest.version } };
  writeFileSync(path.join(PROJECT, 'package.json'), JSON.stringify(project));
  await succeed(run(['cmd', '/c', 'npm', 'rebuild', manifest.name, '--ignore-scripts'], { variables: FOR_NPM }));
  if (!IS_WINDOWS) easeForWine(path.join(PROJECT, 'node_modules', '.bin', `${manifest.name}.cmd`));
}

async function installTool(): Promise<void> {
  const args = ['tool', 'install', 'RenderScope.Tool', '--tool-path', 'tools', '--source', onWindows(NUGET)];
  await succeed(run([DOTNET, ...args], { folder: HOME }));
}

export default async function setUp() {
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(inLocalData('Temp'), { recursive: true });
  mkdirSync(PACKAGE_SOURCE, { recursive: true });
  if (!IS_WINDOWS) writeFileSync(inHome('..', 'nuget.config'), LOCAL_SOURCE);
  await installStandIn();
  // Wine takes seconds to start its services, and stops them with its last program.
  const { child } = spawnDirectly([STAND_IN, 'hold', STAND_IN, 'Read']);
  await Promise.all([installNpmPackage(), installTool()]);
  return () => void child.stdin.end();
}

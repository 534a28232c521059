import path from 'node:path';
import { inRoot } from '../paths.ts';
import { dotnet, frameworkFlag, newestFramework } from '../tools/dotnet.ts';
import { ANY_PORT, startServer, type Server } from './server.ts';

/** The hosts of the demo's pages, by the word that `npm start` takes. */
export const HOSTS = {
  wasm: { project: 'Demo.Wasm', about: 'WebAssembly, with nothing added to the app' },
  server: { project: 'Demo.Server', about: 'Blazor Server, with the .NET part' },
  wire: { project: 'Demo.Server', about: 'Blazor Server, with nothing added to the app' },
  auto: { project: 'Demo.Auto', about: 'Auto, with mixed, streamed and static pages, and the .NET part' },
};

export type Host = keyof typeof HOSTS;

/** A machine with the newest SDK has only its own runtime, so a server for an older .NET brings one along. */
const runtimeFlags = (host: Host, framework: number): string[] =>
  host !== 'wasm' && framework < newestFramework() ? ['--self-contained', '--use-current-runtime'] : [];

/** `root` holds the `demo` folder. */
export async function buildDemo(host: Host, framework: number, root = inRoot()): Promise<void> {
  const { project } = HOSTS[host];
  console.log(`Building ${project} for .NET ${framework}…`);
  await dotnet('build', path.join(root, 'demo', project), frameworkFlag(framework), ...runtimeFlags(host, framework));
}

/** Runs a built host on a free loopback port, as `dotnet run` does for a developer. */
export function runDemo(host: Host, framework: number, root = inRoot()): Promise<Server> {
  const args = [
    'run',
    '--no-build',
    '--project',
    path.join(root, 'demo', HOSTS[host].project),
    `--property:BlazorFramework=net${framework}.0`,
    // First, since `dotnet run` passes some of the flags below on, and the app would take `--urls` for the value of one.
    ...ANY_PORT,
    ...runtimeFlags(host, framework),
  ];
  return startServer('dotnet', args, {
    env: { ASPNETCORE_ENVIRONMENT: 'Development', RenderScope__Enabled: String(host !== 'wire') },
  });
}

export async function serveDemo(host: Host, framework: number): Promise<Server> {
  await buildDemo(host, framework);
  return runDemo(host, framework);
}

import { inRoot } from '../paths.ts';
import { dotnet, frameworkFlag } from '../tools/dotnet.ts';
import { ANY_PORT, startServer, type Server } from './server.ts';

/** The hosts of the demo's pages, by the word that `npm start` takes. */
export const HOSTS = {
  wasm: { project: 'Demo.Wasm', about: 'WebAssembly, with nothing added to the app' },
  server: { project: 'Demo.Server', about: 'Blazor Server, with the .NET part' },
  wire: { project: 'Demo.Server', about: 'Blazor Server, with nothing added to the app' },
  auto: { project: 'Demo.Auto', about: 'Auto, with mixed, streamed and static pages, and the .NET part' },
};

export type Host = keyof typeof HOSTS;

export async function buildDemo(host: Host, framework: number): Promise<void> {
  console.log(`Building ${HOSTS[host].project} for .NET ${framework}…`);
  await dotnet('build', inRoot('demo', HOSTS[host].project), frameworkFlag(framework));
}

/** Runs a built host on a free loopback port, as `dotnet run` does for a developer. */
export function runDemo(host: Host, framework: number): Promise<Server> {
  const args = [
    'run',
    '--no-build',
    '--project',
    inRoot('demo', HOSTS[host].project),
    `--property:BlazorFramework=net${framework}.0`,
    ...ANY_PORT,
  ];
  return startServer('dotnet', args, {
    env: { ASPNETCORE_ENVIRONMENT: 'Development', RenderScope__Enabled: String(host !== 'wire') },
  });
}

export async function serveDemo(host: Host, framework: number): Promise<Server> {
  await buildDemo(host, framework);
  return runDemo(host, framework);
}

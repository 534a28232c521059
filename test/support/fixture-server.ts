import path from 'node:path';
import { outputOf } from '../../scripts/apps/fixtures.ts';
import { ANY_PORT, startServer } from '../../scripts/apps/server.ts';
import { CLI } from '../../scripts/paths.ts';

/** Runs a published server fixture through the launcher. The other frameworks than the SDK's are self-contained. */
export function launchFixture(framework: number, env: NodeJS.ProcessEnv, ...flags: string[]) {
  const cwd = outputOf(`server-net${framework}`);
  const command = framework === 10 ? ['dotnet', 'Fixtures.Server.dll'] : [path.join(cwd, 'Fixtures.Server')];
  return startServer(process.execPath, [CLI, 'run', ...flags, '--', ...command, ...ANY_PORT], { cwd, env });
}

export const DEVELOPMENT = { ASPNETCORE_ENVIRONMENT: 'Development' };
export const PRODUCTION = { ASPNETCORE_ENVIRONMENT: 'Production' };

/** The server fixture as a site that is static by default. */
export const launchSite = (framework: number, env = {}) =>
  launchFixture(framework, { ...DEVELOPMENT, Site: 'true', ...env });

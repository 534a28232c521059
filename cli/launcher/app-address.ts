import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';

/** The variables with which an app says where it listens whatever its own log level, and `dotnet watch` opens no browser. */
export const FOR_OPENING = {
  'Logging__LogLevel__Microsoft.Hosting.Lifetime': 'Information',
  DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER: '1',
};

/** Some loggers put the address in quotes or in colour. */
// eslint-disable-next-line no-control-regex -- colours are escape sequences
const LISTENING = /Now listening on: (?:"|\\"|\x1b\[[\d;]*m)*(https?):\/\/(\[[^\]]*\]|[^\s:/]+)(:\d+)?[\s"\\/\x1b]/;
const EVERY_HOST = ['0.0.0.0', '[::]', '+', '*'];

/** The first address that ASP.NET Core has announced in this output. */
export function addressIn(output: string): string | undefined {
  const [, scheme, host = '', port = ''] = LISTENING.exec(output) ?? [];
  return scheme && `${scheme}://${EVERY_HOST.includes(host) ? 'localhost' : host}${port}`;
}

interface Profile {
  commandName?: string;
  launchUrl?: unknown;
}

function optionIn(args: string[], ...names: string[]): string | undefined {
  const at = args.findIndex((arg) => names.includes(arg.split('=')[0] ?? ''));
  return at < 0 ? undefined : (/=(.*)/.exec(args[at] ?? '')?.[1] ?? args[at + 1]);
}

function profilesOf(project: string): Record<string, Profile | null> {
  try {
    const folder = statSync(project).isDirectory() ? project : path.dirname(project);
    const text = readFileSync(path.join(folder, 'Properties', 'launchSettings.json'), 'utf8');
    return (parse(text.trimStart()) as { profiles?: Record<string, Profile> }).profiles ?? {};
  } catch {
    // `dotnet` says what is wrong with the file.
    return {};
  }
}

/** The `launchUrl` of the profile that `dotnet run` or `dotnet watch` takes with these arguments. */
export function launchUrlOf([, verb, ...rest]: string[], cwd: string): string | undefined {
  const args = rest.includes('--') ? rest.slice(0, rest.indexOf('--')) : rest;
  if ((verb !== 'run' && verb !== 'watch') || args.includes('--no-launch-profile')) return undefined;
  const wanted = optionIn(args, '--launch-profile', '-lp')?.toLowerCase();
  const profiles = Object.entries(profilesOf(path.resolve(cwd, optionIn(args, '--project') ?? '.')));
  const [, profile] =
    profiles.find(([name, each]) => (wanted ? name.toLowerCase() === wanted : each?.commandName === 'Project')) ?? [];
  return typeof profile?.launchUrl === 'string' ? profile.launchUrl : undefined;
}

/** A `launchUrl` is a path on the app, or a whole address. */
export function pageOf(address: string, launchUrl = ''): string {
  const page = URL.canParse(launchUrl, address) ? new URL(launchUrl, address) : undefined;
  return page && /^https?:$/.test(page.protocol) ? page.href : `${address}/`;
}

import { readFileSync } from 'node:fs';

const OLDEST_FRAMEWORK = 8;

export const isDotnet = (program: string): boolean => /(^|[\\/])dotnet(\.exe)?$/i.test(program);

/** Why the .NET part cannot load into the built app that a command runs, where a file beside the app tells it. */
export function obstacleIn([program = '', ...args]: string[]): string | undefined {
  const app = isDotnet(program) ? args.find((each) => /\.dll$/i.test(each)) : program;
  let settings: string;
  try {
    settings = readFileSync(`${app?.replace(/\.(dll|exe)$/i, '')}.runtimeconfig.json`, 'utf8');
  } catch {
    return undefined;
  }
  const framework = Number(/"tfm":\s*"net(?:coreapp)?(\d+)\./.exec(settings)?.[1]);
  if (framework < OLDEST_FRAMEWORK)
    return `the app is on .NET ${framework}, and the .NET part needs ${OLDEST_FRAMEWORK} or later, so it runs without`;
  if (/"System\.StartupHookProvider\.IsSupported":\s*false/.test(settings))
    return 'the app was built without startup hooks, as trimming does, so it runs without the .NET part. Add the package to it';
  return undefined;
}

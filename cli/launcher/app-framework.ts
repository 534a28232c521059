import { readFileSync } from 'node:fs';

/** The major .NET version of the built app that a command runs, where a file beside the app tells it. */
export function frameworkOf([program = '', ...args]: string[]): number | undefined {
  const app = /(^|[\\/])dotnet(\.exe)?$/i.test(program) ? args.find((each) => /\.dll$/i.test(each)) : program;
  try {
    const settings = readFileSync(`${app?.replace(/\.(dll|exe)$/i, '')}.runtimeconfig.json`, 'utf8');
    return Number(/"tfm":\s*"net(?:coreapp)?(\d+)\./.exec(settings)?.[1]) || undefined;
  } catch {
    return undefined;
  }
}

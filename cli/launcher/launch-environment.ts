import path from 'node:path';

export const TARGETS = 'RenderScope.targets';
const STARTUP_HOOK = 'RenderScope.Launcher.dll';

const joined = (earlier: string | undefined, separator: string, added: string): string =>
  earlier ? earlier + separator + added : added;

/** The variables that make a .NET app load the .NET part from `folder`, with its project untouched. */
export function launchEnvironment(
  [program = '', ...args]: string[],
  folder: string,
  env: NodeJS.ProcessEnv,
  enable: boolean,
): NodeJS.ProcessEnv {
  const targets = path.join(folder, TARGETS);
  const earlier = env.CustomAfterMicrosoftCommonTargets;
  const forBuilds = {
    ...env,
    CustomAfterMicrosoftCommonTargets: targets,
    ...(earlier && earlier !== targets && { RenderScopeEarlierTargets: earlier }),
    ...(enable && { RenderScope__Enabled: 'true' }),
    RenderScope__Launched: 'true',
  };
  // What the SDK builds gets the .NET part from the targets file. `dotnet watch` needs the variable below for itself.
  const isSdkCommand = /(^|[\\/])dotnet(\.exe)?$/i.test(program) && (args[0] === 'run' || args[0] === 'watch');
  if (isSdkCommand && !args.includes('--no-build')) return forBuilds;
  const hooks = joined(env.DOTNET_STARTUP_HOOKS, path.delimiter, path.join(folder, STARTUP_HOOK));
  return { ...forBuilds, DOTNET_STARTUP_HOOKS: hooks };
}

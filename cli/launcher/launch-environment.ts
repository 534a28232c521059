import path from 'node:path';

export interface Attachment {
  /** The file of the startup hook. */
  hook: string;
  /** The folder from which the hook loads the .NET part. */
  part: string;
  /** The folder to which the hook reports. */
  reports: string;
  /** Whether the .NET part is on in any environment. */
  enable: boolean;
}

/** The variables that make a .NET app load the .NET part as it starts. None of them means anything to a build. */
export function launchEnvironment(env: NodeJS.ProcessEnv, attachment: Attachment): NodeJS.ProcessEnv {
  const { hook, part, reports, enable } = attachment;
  // A launcher may run under another.
  const ownHooks = (env.DOTNET_STARTUP_HOOKS ?? '')
    .split(path.delimiter)
    .filter((each) => each && path.basename(each) !== path.basename(hook));
  return {
    ...env,
    ...(enable && { RenderScope__Enabled: 'true' }),
    RenderScope__Launched: 'true',
    RENDERSCOPE_FOLDER: part,
    RENDERSCOPE_REPORTS: reports,
    DOTNET_STARTUP_HOOKS: [...ownHooks, hook].join(path.delimiter),
  };
}

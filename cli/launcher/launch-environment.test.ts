import path from 'node:path';
import { expect, test } from 'vitest';
import { launchEnvironment } from './launch-environment.ts';

const inFolder = (name: string) => path.join('part', name);

test('what the user has set is kept', () => {
  const env = {
    DOTNET_STARTUP_HOOKS: 'own.dll',
    ASPNETCORE_HOSTINGSTARTUPASSEMBLIES: 'Own',
    CustomAfterMicrosoftCommonTargets: 'own.targets',
  };
  expect(launchEnvironment(['dotnet', 'App.dll'], 'part', env, false)).toEqual({
    DOTNET_STARTUP_HOOKS: `own.dll${path.delimiter}${inFolder('RenderScope.Launcher.dll')}`,
    ASPNETCORE_HOSTINGSTARTUPASSEMBLIES: 'Own',
    CustomAfterMicrosoftCommonTargets: inFolder('RenderScope.targets'),
    RenderScopeEarlierTargets: 'own.targets',
    RenderScope__Launched: 'true',
  });
});

test('a command that builds gets the targets file alone', () => {
  expect(launchEnvironment(['C:\\sdk\\dotnet.exe', 'watch'], 'part', {}, false).DOTNET_STARTUP_HOOKS).toBeUndefined();
});

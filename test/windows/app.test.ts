import { beforeAll, expect, test } from 'vitest';
import { APP, buildApp } from './support/app.ts';
import { useEdge } from './support/edge.ts';
import { BOTH_COMMANDS, DOTNET } from './support/machine.ts';
import { start } from './support/running.ts';

beforeAll(buildApp);

test.for(BOTH_COMMANDS)('$name opens an app that was built before, which then runs without it', async ({ command }) => {
  const edge = await useEdge();
  const opened = start([...command, 'run', '--open', '--headless', '--', 'dotnet', 'run'], {
    folder: APP,
    variables: edge.variables,
  });
  await opened.until(/http:\/\/127\.0\.0\.1:\d+\/counter is open, with the RenderScope panel beside it/);
  // Without the .NET part, the panel does not know the version.
  await opened.until('Found Server, .NET 10');
  expect(opened.printed.stderr).toBe('');
  await opened.stop();

  const log = await start([DOTNET, 'run', '--no-build'], { folder: APP }).until('Application started');
  expect(await (await fetch(`${/http:\S+/.exec(log)![0]}/counter`)).text()).toContain('Current count');
});

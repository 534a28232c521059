import { beforeAll, expect, test } from 'vitest';
import { APP, buildApp } from './support/app.ts';
import { panelIn, useEdge } from './support/edge.ts';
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
  await opened.until('Found Server');
  const browser = await edge.connect();
  const panel = await panelIn(browser);
  // Without the .NET part, the panel does not know the version.
  await expect.poll(() => panel.$eval('.host', (host) => host.textContent)).toContain('Server, .NET 10');
  await browser.disconnect();
  expect(opened.printed.stderr).toBe('');
  await opened.stop();

  const log = await start([DOTNET, 'run', '--no-build'], { folder: APP }).until('Application started');
  expect(await (await fetch(`${/http:\S+/.exec(log)![0]}/counter`)).text()).toContain('Current count');
});

import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import manifest from '../../manifest.json' with { type: 'json' };
import { CLI, NUGET } from '../../scripts/paths.ts';
import { ANY_PORT, startServer } from '../../scripts/server.ts';
import { useExtension } from '../support/panel-driver.ts';

// An app straight from the SDK's template, outside the checkout, by each of the two ways in.

const { version } = manifest;
const extension = useExtension();
const cwd = mkdtempSync(path.join(tmpdir(), 'renderscope-fresh-'));
const inApp = (...parts: string[]) => path.join(cwd, ...parts);
const dotnet = (...args: string[]) => promisify(execFile)('dotnet', args, { cwd });
const env = {
  ASPNETCORE_ENVIRONMENT: 'Development',
  DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER: '1',
  MSBUILDDISABLENODEREUSE: '1',
  UseSharedCompilation: 'false',
};

/** NuGet keeps a package by its version, and would go on using an earlier build of this one. */
const forgetPackage = () =>
  rmSync(path.join(process.env.NUGET_PACKAGES ?? path.join(homedir(), '.nuget', 'packages'), 'renderscope', version), {
    recursive: true,
    force: true,
  });

beforeAll(() => dotnet('new', 'blazor', '--name', 'Fresh', '--output', '.', '--no-https', '--exclude-launch-settings'));
afterAll(() => rmSync(cwd, { recursive: true, force: true, maxRetries: 5 }));

async function inspectCounter(server: { url: string; close(): void }) {
  const page = await extension.browser.newPage();
  onTestFinished(async () => (await page.close(), server.close()));
  await page.goto(`${server.url}/counter`);
  const panel = await extension.openPanel(page);
  await panel.select('Counter');
  await page.locator('.btn-primary').click();
  await panel.expectRows('Inspector', 'currentCount: 1', /^batch \d+ click → Counter\.IncrementCount/);
  expect(await panel.text('.facts')).toContain('Source Counter.razor:1');
  return panel;
}

test('through the launcher with dotnet watch, where a hot reload shows as a cause', { timeout: 240_000 }, async () => {
  const files = () => [
    readdirSync(cwd).filter((name) => name !== 'bin' && name !== 'obj'),
    readFileSync(inApp('Fresh.csproj'), 'utf8'),
  ];
  const before = files();
  const watch = ['dotnet', 'watch', '--non-interactive', '--', ...ANY_PORT];
  const panel = await inspectCounter(await startServer(process.execPath, [CLI, 'run', '--', ...watch], { cwd, env }));

  const counter = inApp('Components', 'Pages', 'Counter.razor');
  writeFileSync(counter, readFileSync(counter, 'utf8').replace('Current count', 'Tally'));
  await panel.page.waitForSelector('::-p-text(Tally: 1)', { timeout: 120_000 });
  await panel.expectRows('Inspector', /^batch \d+ hot reload \d+ edits/);
  expect(files()).toEqual(before);
});

test('through the locally built package', { timeout: 240_000 }, async () => {
  forgetPackage();
  onTestFinished(forgetPackage);
  await dotnet('add', 'package', 'RenderScope', '--version', version, '--source', NUGET);
  await inspectCounter(await startServer('dotnet', ['run', '--no-restore', ...ANY_PORT], { cwd, env }));
});

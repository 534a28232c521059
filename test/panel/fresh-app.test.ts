// Needs: chrome dotnet-part
import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import manifest from '../../manifest.json' with { type: 'json' };
import { ANY_PORT, startServer } from '../../scripts/apps/server.ts';
import { CLI, NUGET } from '../../scripts/paths.ts';
import { forgetPackage } from '../support/nuget-cache.ts';
import { useExtension, type PanelDriver } from '../support/panel-driver.ts';

// An app straight from the SDK's template, outside the checkout, by each of the two ways in.

const { version } = manifest;
const extension = useExtension();
const scratch = mkdtempSync(path.join(tmpdir(), 'renderscope-fresh-'));
let cwd = scratch;
const inApp = (...parts: string[]) => path.join(cwd, ...parts);
const dotnet = (...args: string[]) => promisify(execFile)('dotnet', args, { cwd });
const env = {
  ASPNETCORE_ENVIRONMENT: 'Development',
  DOTNET_WATCH_SUPPRESS_LAUNCH_BROWSER: '1',
  MSBUILDDISABLENODEREUSE: '1',
  CompressionEnabled: 'false',
};

async function create(template: string): Promise<void> {
  cwd = mkdtempSync(path.join(scratch, template));
  await dotnet('new', template, '--name', 'Fresh', '--output', '.', '--no-https', '--exclude-launch-settings');
}

afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

async function inspectCounter(server: { url: string; close(): void }) {
  const page = await extension.browser.newPage();
  onTestFinished(async () => {
    await page.close();
    server.close();
  });
  await page.goto(`${server.url}/counter`);
  await page.waitForSelector('.btn-primary', { timeout: 90_000 });
  const panel = await extension.openPanel(page);
  await panel.select('Counter');
  await page.locator('.btn-primary').click();
  await panel.expectRows('Inspector', 'currentCount: 1', /^batch \d+ click → Counter\.IncrementCount/);
  expect(await panel.text('.facts')).toContain('Source Counter.razor ');
  return panel;
}

/** Goes through the template's other pages. */
async function expectNoWarning(panel: PanelDriver): Promise<void> {
  await panel.visit(panel.page.url());
  await panel.act('.btn-primary', 'Counter.IncrementCount');
  await panel.page.locator('a[href=weather]').click();
  await panel.page.waitForSelector('td');
  await panel.page.locator('a[href=counter]').click();
  await panel.page.waitForSelector('.btn-primary');
  await panel.view('Findings');
  await expect.poll(() => panel.text('#view > .empty h2')).toBe('No findings');
}

test('through the launcher with dotnet watch, where a hot reload shows as a cause', { timeout: 240_000 }, async () => {
  await create('blazor');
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

async function runWithPackage() {
  forgetPackage('RenderScope');
  onTestFinished(() => forgetPackage('RenderScope'));
  await dotnet('add', 'package', 'RenderScope', '--version', version, '--source', NUGET);
  return startServer('dotnet', ['run', '--no-restore', ...ANY_PORT], { cwd, env });
}

test(
  'through the launcher with dotnet run --no-build, on an app that was built without it',
  { timeout: 240_000 },
  async () => {
    await create('blazor');
    await dotnet('build', '-p:CompressionEnabled=false', '-nodeReuse:false');
    await inspectCounter(
      await startServer(process.execPath, [CLI, 'run', '--', 'dotnet', 'run', '--no-build', ...ANY_PORT], { cwd, env }),
    );
  },
);

test('through the locally built package', { timeout: 240_000 }, async () => {
  await create('blazor');
  await expectNoWarning(await inspectCounter(await runWithPackage()));
});

test('through the package in a WebAssembly app, with one line', { timeout: 240_000 }, async () => {
  await create('blazorwasm');
  const program = readFileSync(inApp('Program.cs'), 'utf8');
  writeFileSync(
    inApp('Program.cs'),
    program.replace('await builder', 'builder.Services.AddRenderScope();\nawait builder'),
  );
  await expectNoWarning(await inspectCounter(await runWithPackage()));
});

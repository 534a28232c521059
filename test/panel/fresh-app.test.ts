// Needs: chrome dotnet-part
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import manifest from '../../manifest.json' with { type: 'json' };
import { CLI, NUGET } from '../../scripts/paths.ts';
import { forgetPackage } from '../support/nuget-cache.ts';
import { useExtension, type PanelDriver } from '../support/panel-driver.ts';
import { UserProject } from '../support/user-project.ts';

// An app straight from the SDK's template, outside the checkout, by each of the two ways in.

const LONG = { timeout: 300_000 };
const LAUNCHER = [process.execPath, CLI, 'run', '--'];
const WATCH = [...LAUNCHER, 'dotnet', 'watch', '--non-interactive'];
const extension = useExtension();
const scratch = mkdtempSync(path.join(tmpdir(), 'renderscope-fresh-'));

const create = (...template: string[]) =>
  UserProject.create(path.join(mkdtempSync(path.join(scratch, 'app')), 'Fresh'), ...template);

afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

/** Only the .NET part knows a component's source. */
async function inspectCounter(app: UserProject, command: string[]) {
  const running = app.start(command);
  const address = await running.address();
  const page = await extension.browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(`${address}/counter`);
  await page.waitForSelector('.btn-primary', { timeout: 90_000 });
  const panel = await extension.openPanel(page);
  await expect.poll(() => panel.text('.host'), { timeout: 90_000 }).toMatch(/Server|WebAssembly/);
  await panel.select('Counter');
  await page.locator('.btn-primary').click();
  await panel.expectRows('Inspector', 'currentCount: 1', /^batch \d+ click → Counter\.IncrementCount/);
  expect(await panel.text('.facts')).toContain('Source Counter.razor ');
  expect(running.output()).not.toMatch(/RenderScope|renderscope:/);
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

async function addPackage(app: UserProject): Promise<void> {
  forgetPackage('RenderScope');
  onTestFinished(() => forgetPackage('RenderScope'));
  await app.run(['dotnet', 'add', 'package', 'RenderScope', '--version', manifest.version, '--source', NUGET]);
}

async function createClientWithoutLoggers(): Promise<UserProject> {
  const app = await create('blazorwasm');
  app.edit('Program.cs', 'await builder', 'builder.Logging.ClearProviders();\nawait builder');
  return app;
}

test('through the launcher with dotnet watch, where a hot reload shows as a cause', LONG, async () => {
  const app = await create('blazor');
  await app.run(['dotnet', 'build']);
  const files = () => [readdirSync(app.folder), readFileSync(app.path('Fresh.csproj'), 'utf8')];
  const before = files();
  const panel = await inspectCounter(app, WATCH);

  app.edit(path.join('Components', 'Pages', 'Counter.razor'), 'Current count', 'Tally');
  await panel.page.waitForSelector('::-p-text(Tally: 1)', { timeout: 120_000 });
  await panel.expectRows('Inspector', /^batch \d+ hot reload \d+ edits/);
  await panel.view('Interactions');
  await panel.expectRows('Actions', 'Hot reload');
  expect(files()).toEqual(before);
});

test('through the launcher in a standalone WebAssembly app that clears its loggers', LONG, async () => {
  const app = await createClientWithoutLoggers();
  await app.run(['dotnet', 'build']);
  await expectNoWarning(await inspectCounter(app, WATCH));
});

test('through the launcher in the client of a Blazor Web App', LONG, async () => {
  const { folder } = await create('blazor', '--interactivity', 'WebAssembly');
  await inspectCounter(new UserProject(path.join(folder, 'Fresh')), [...LAUNCHER, 'dotnet', 'run']);
});

test('through the locally built package, also under the launcher', LONG, async () => {
  const app = await create('blazor');
  await addPackage(app);
  await expectNoWarning(await inspectCounter(app, ['dotnet', 'run', '--no-restore']));
  await inspectCounter(app, [...LAUNCHER, 'dotnet', 'run', '--no-build']);
});

test('through the package in a WebAssembly app that clears its loggers, with no line of C#', LONG, async () => {
  const app = await createClientWithoutLoggers();
  await addPackage(app);
  await inspectCounter(app, ['dotnet', 'run', '--no-restore']);
  await inspectCounter(app, [...LAUNCHER, 'dotnet', 'run', '--no-build']);
});

// Needs: dotnet-packages
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { locateBrowser } from '../../cli/browser/launch.ts';
import { CLI, DOTNET_PART, NUGET } from '../../scripts/paths.ts';
import { serve } from '../support/serve.ts';
import { UserProject } from '../support/user-project.ts';

// The orders in which a user can build, run and publish one app, with the launcher and without it.

const LONG = { timeout: 300_000 };
const scratch = mkdtempSync(path.join(tmpdir(), 'renderscope orders '));
const TOOL = [path.join(scratch, 'tools', 'renderscope')];
const NODE = [process.execPath, CLI];
const COMMANDS = [
  { name: 'the tool', command: TOOL },
  { name: 'the npm command', command: NODE },
];
const RUN = ['dotnet', 'run'];
const NO_BUILD = [...RUN, '--no-build'];
const WATCH = ['dotnet', 'watch', '--non-interactive'];
const through = (command: string[], rest: string[]) => [...command, 'run', '--', ...rest];
let app: UserProject;

const installTool = (folder: string) =>
  new UserProject(scratch).run(
    ['dotnet', 'tool', 'install', 'RenderScope.Tool', '--tool-path', folder].concat('--source', NUGET),
  );

beforeAll(async () => {
  app = await UserProject.create(path.join(scratch, 'Shop'), 'blazor');
  await installTool('tools');
  await app.run(['dotnet', 'build']);
}, LONG.timeout);
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

/** Starts the app, loads a page as a recording browser does, and stops the app. */
async function visit(command: string[], env = {}, awaited?: RegExp) {
  const running = app.start(command, env);
  const headers = { accept: 'text/html', cookie: `renderscope=${'a'.repeat(32)}` };
  const response = await fetch(await running.address(), { headers });
  expect([response.status, await response.text()]).toEqual([200, expect.stringContaining('Hello, world!')]);
  if (awaited) await running.until(awaited);
  await running.stop();
  const said = running.output().match(/^.*\bRenderScope\b.*|^renderscope:.*/gm) ?? [];
  return { isAttached: response.headers.has('server-timing'), said };
}
const ATTACHED = { isAttached: true, said: [] };
const PLAIN = { isAttached: false, said: [] };

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));

const hashesIn = (folder: string) =>
  Object.fromEntries(
    filesIn(folder).map((file) => [file, createHash('sha256').update(readFileSync(file)).digest('hex')]),
  );

const tracesIn = (folder: string) =>
  filesIn(folder).filter((file) => file.includes('RenderScope') || readFileSync(file).includes('RenderScope.'));

describe.each(COMMANDS)('$name', ({ command }) => {
  test('runs an app that was built without it, which then runs without it again', LONG, async () => {
    await app.run(['dotnet', 'build']);
    const built = hashesIn(app.path('bin'));
    expect(await visit(through(command, RUN))).toEqual(ATTACHED);
    expect(hashesIn(app.path('bin'))).toEqual(built);
    expect(await visit(NO_BUILD)).toEqual(PLAIN);
    expect(await visit(through(command, NO_BUILD))).toEqual(ATTACHED);
  });

  test('watches an app that was never built, and leaves no trace in it or in what it publishes', LONG, async () => {
    for (const folder of ['bin', 'obj']) rmSync(app.path(folder), { recursive: true });
    expect(await visit(through(command, WATCH))).toEqual(ATTACHED);
    expect(await visit(NO_BUILD)).toEqual(PLAIN);
    await app.run(through(command, ['dotnet', 'publish']));
    expect(filesIn(app.path('bin', 'Release', 'net10.0', 'publish')).length).toBeGreaterThan(0);
    expect(tracesIn(app.folder)).toEqual([]);
  });
});

test('an app is mended that the first release built, whose launcher added references', LONG, async () => {
  await app.run(['dotnet', 'build'], {
    CustomAfterMicrosoftCommonTargets: path.join(DOTNET_PART, 'RenderScope.targets'),
  });
  expect(tracesIn(app.path('bin', 'Debug'))).toContain(app.path('bin', 'Debug', 'net10.0', 'Shop.dll'));
  expect(await visit(through(NODE, RUN))).toEqual(ATTACHED);
  expect(await visit(NO_BUILD)).toEqual(PLAIN);
});

test('what still has the variables of a tool that is uninstalled builds and runs', LONG, async () => {
  await installTool('gone');
  const printVariables = [process.execPath, '-p', 'JSON.stringify(process.env)'];
  const variables = JSON.parse(await app.run(through([path.join(scratch, 'gone', 'renderscope')], printVariables)));
  await app.run(['dotnet', 'tool', 'uninstall', 'RenderScope.Tool', '--tool-path', path.join(scratch, 'gone')]);
  expect(await visit(RUN, variables)).toEqual({
    isAttached: false,
    said: [expect.stringMatching(/^RenderScope is off, because .* is gone/)],
  });
});

test('a launch profile that sets startup hooks of its own keeps ours', LONG, async () => {
  const profile = { commandName: 'Project', environmentVariables: { DOTNET_STARTUP_HOOKS: '' } };
  mkdirSync(app.path('Properties'));
  writeFileSync(app.path('Properties', 'launchSettings.json'), JSON.stringify({ profiles: { own: profile } }));
  const seen = await visit(through(NODE, NO_BUILD)).finally(() => rmSync(app.path('Properties'), { recursive: true }));
  expect(seen).toEqual(ATTACHED);
});

test(
  'an app that is built without startup hooks runs, and the launcher says why it is not attached',
  LONG,
  async () => {
    expect(
      await visit(through(NODE, [...RUN, '--property:StartupHookSupport=false']), {}, /without startup hooks.*\n/),
    ).toEqual({
      isAttached: false,
      said: [expect.stringContaining('because Shop was last built without startup hooks')],
    });
  },
);

test.each(COMMANDS)(
  '$name goes by the log where no hook reports, and outlasts a page that fails',
  async ({ command }) => {
    const site = await serve((request) => request.socket.destroy());
    onTestFinished(site.close);
    const container = [process.execPath, '-e', `console.log('Now listening on: ${site.url}'); process.stdin.resume()`];
    const running = app.start([...command, 'run', '--open', '--headless', '--', ...container], {
      CHROME_PATH: await locateBrowser(),
    });
    await running.until(/the first page did not load/);
    await running.until(/is open, with the RenderScope panel beside it/);
    await running.stop('SIGTERM');
  },
);

describe('with an API that listens first, and a Blazor app whose Serilog never prints an address', () => {
  const SERILOG = `
    builder.Host.UseSerilog((_, log) => log.MinimumLevel.Warning().WriteTo.Console(new CompactJsonFormatter()));
    var app = builder.Build();`;
  let script: string;

  beforeAll(async () => {
    const api = await UserProject.create(path.join(scratch, 'Api'), 'web');
    const quiet = await UserProject.create(path.join(scratch, 'Quiet'), 'blazor');
    const ready = path.join(scratch, 'ready');
    const tell = `app.Lifetime.ApplicationStarted.Register(() => File.WriteAllText(@"${ready}", ""));`;
    api.edit('Program.cs', 'app.Run();', `${tell} app.Run();`);
    quiet.edit('Program.cs', 'var app = builder.Build();', SERILOG);
    quiet.edit('Program.cs', 'using Quiet', 'using Serilog; using Serilog.Formatting.Compact; using Quiet');
    await quiet.run(['dotnet', 'add', 'package', 'Serilog.AspNetCore', '--version', '10.0.0', '--no-restore']);
    for (const project of [api, quiet]) await project.run(['dotnet', 'build']);
    script = `rm -f ready; dotnet run --no-build --project Api & until [ -f ready ]; do sleep 0.1; done
      cd Quiet; dotnet bin/Debug/net10.0/Quiet.dll`;
  }, LONG.timeout);

  test.each(COMMANDS)('$name opens the Blazor app', LONG, async ({ command }) => {
    const running = new UserProject(scratch).start(
      [...command, 'run', '--open', '--headless', '--', 'sh', '-c', script],
      { CHROME_PATH: await locateBrowser() },
    );
    const opened = await running.until(/http:\S+(?= is open, with the RenderScope panel)/);
    expect(await (await fetch(opened)).text()).toContain('Hello, world!');
    expect(running.output()).not.toContain(`listening on: ${opened.slice(0, -1)}`);
    expect(running.output()).not.toMatch(/^renderscope:|RenderScope is off/m);
    await running.stop('SIGTERM');
  });
});

// Needs: server-net10
import { execFile, spawn } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { ADD_PACKAGE } from '../../analysis/text/words.ts';
import { version } from '../../package.json' with { type: 'json' };
import { outputOf } from '../../scripts/apps/fixtures.ts';
import { ANY_PORT, startServer } from '../../scripts/apps/server.ts';
import { inRoot } from '../../scripts/paths.ts';

const scratch = mkdtempSync(path.join(tmpdir(), 'renderscope-install-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

/** As in a user's own shell, without what the `npm test` around this has set. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix|command)|NODE_ENV|VITEST)/i.test(name),
  ),
);
const run = async (cwd: string, program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd, env })).stdout;

/** A copy of the working tree, so that what is not committed yet is tested too. */
async function copyTo(name: string): Promise<string> {
  const folder = path.join(scratch, name);
  const listed = await run(inRoot(), 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listed.split('\0'))
    if (file && existsSync(inRoot(file))) cpSync(inRoot(file), path.join(folder, file));
  return folder;
}

/** Packs in a clone that has the packages of an older build. Other tests are reading the real dist/. */
async function packed(): Promise<string> {
  const clone = await copyTo('clone');
  symlinkSync(inRoot('node_modules'), path.join(clone, 'node_modules'));
  const nuget = path.join(clone, 'dist', 'nuget');
  const packagesAt = (at: string) => ['', '.Playwright', '.Tool'].map((end) => `RenderScope${end}.${at}.nupkg`);
  mkdirSync(nuget, { recursive: true });
  for (const file of packagesAt('0.0.1')) writeFileSync(path.join(nuget, file), '');

  await run(clone, 'npm', 'pack', '--pack-destination', scratch);
  const file = path.join(scratch, `renderscope-${version}.tgz`);
  const packagesIn = (files: string[]) => files.filter((each) => each.endsWith('.nupkg')).sort();
  expect(packagesIn(readdirSync(nuget))).toEqual(packagesAt(version));
  expect(packagesIn((await run(scratch, 'tar', '-tzf', file)).split('\n'))).toEqual([
    `package/dist/nuget/RenderScope.${version}.nupkg`,
  ]);
  return file;
}

async function repository(): Promise<string> {
  const folder = await copyTo('repository');
  await run(folder, 'git', 'init', '--quiet');
  await run(folder, 'git', 'add', '--all');
  await run(
    folder,
    'git',
    '-c',
    'user.name=RenderScope',
    '-c',
    'user.email=test@example.invalid',
    'commit',
    '--quiet',
    '--no-verify',
    '--message',
    'Copy',
  );
  return `git+${pathToFileURL(folder).href}`;
}

/** Starts the installed command, and waits until it has printed something. */
function until(cwd: string, args: string[], pattern: RegExp): Promise<string> {
  const child = spawn(path.join(cwd, 'node_modules', '.bin', 'renderscope'), args, { cwd, env });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  return vi.waitFor(() => pattern.exec(output)?.[0] ?? expect.fail(output), { timeout: 60_000 });
}

test.each([
  ['npm pack', packed],
  ['a git URL', repository],
])(
  'installed from %s, it runs the launcher, records, opens the panel and loads the extension',
  { timeout: 400_000 },
  async (name, source) => {
    const cwd = path.join(scratch, name);
    mkdirSync(cwd);
    writeFileSync(path.join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
    await run(cwd, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', await source());

    const app = path.join(outputOf('server-net10'), 'Fixtures.Server.dll');
    const server = await startServer(
      'npx',
      [
        '--no-install',
        'renderscope',
        'run',
        '--enable',
        '--',
        'dotnet',
        app,
        '--contentRoot',
        path.dirname(app),
        ...ANY_PORT,
      ],
      { cwd },
    );
    onTestFinished(() => server.close());
    await run(
      cwd,
      'npx',
      '--no-install',
      'renderscope',
      'record',
      `${server.url}/members`,
      '--out',
      'app.renderscope',
      '--quiet',
      '200',
    );
    expect(await run(cwd, 'npx', '--no-install', 'renderscope', 'tree', 'app.renderscope')).toContain('MemberHost');
    expect(
      await (await fetch(await until(cwd, ['open', 'app.renderscope', '--no-browser'], /http:\S+/))).text(),
    ).toContain('<title>app.renderscope · RenderScope</title>');
    expect(await until(cwd, ['open', `${server.url}/members`, '--headless'], /Found .*/)).toMatch(/^Found Server\b/);

    if (source !== packed) return;
    await run(cwd, 'dotnet', 'new', 'web', '--name', 'App', '--output', '.', '--no-restore');
    const [program, ...words] = ADD_PACKAGE.split(' ');
    await promisify(execFile)(program!, words, { cwd, env: { ...env, NUGET_PACKAGES: path.join(scratch, 'nuget') } });
    expect(readFileSync(path.join(cwd, 'App.csproj'), 'utf8')).toContain(`Include="RenderScope" Version="${version}"`);

    writeFileSync(
      path.join(cwd, 'typed.ts'),
      `import { attach } from 'renderscope';
    import type { Page } from 'puppeteer-core';
    import type { Page as Playwright } from ${JSON.stringify(inRoot('node_modules', 'playwright-core', 'index.js'))};
    export async function check(page: Page | Playwright) {
      const click = await (await attach(page)).measure(() => undefined);
      // @ts-expect-error -- a misspelt limit
      click.expectAtMost({ render: 3 });
    }`,
    );
    await run(
      cwd,
      process.execPath,
      inRoot('node_modules', 'typescript', 'bin', 'tsc'),
      '--strict',
      '--noEmit',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'typed.ts',
    );
    expect(
      await run(cwd, process.execPath, '-e', `import('renderscope').then(({ attach }) => console.log(typeof attach))`),
    ).toBe('function\n');
  },
);

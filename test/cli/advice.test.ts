// Needs: dotnet-part
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { version } from '../../package.json' with { type: 'json' };
import { ANY_PORT, startServer } from '../../scripts/apps/server.ts';
import { CLI, inRoot } from '../../scripts/paths.ts';
import { useCommand } from '../support/command.ts';

// The commands that the manual, the skill and the messages tell people and agents to type.

const scratch = useCommand();
const project = scratch.path('Shop');
const read = (file: string) => readFileSync(inRoot(file), 'utf8');
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('npm_')));
const run = async (program: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd: project, env })).stdout;

beforeAll(() => {
  mkdirSync(path.join(project, 'node_modules', '.bin'), { recursive: true });
  writeFileSync(path.join(project, 'package.json'), '{ "private": true }');
  symlinkSync(CLI, path.join(project, 'node_modules', '.bin', 'renderscope'));
});

/** `npx --no` will not do, since npx takes the next word for that flag's value, and keeps the flags after it. */
const mayFetch = (line: string): boolean =>
  /\b(npx|bunx|dlx|npm (exec|x|install|i|add))( -\S+)* renderscope(?![\w-])/.test(
    line
      .replace(/["',[\]]|args"?:/g, ' ')
      .replace(/ +/g, ' ')
      .replaceAll('npx --no-install ', ''),
  );

test('nothing that a user reads has npm fetch a package called renderscope', () => {
  const settings = '{ "command": "npx", "args": ["renderscope", "mcp"] }';
  expect(
    ['npx renderscope check', 'npx -y renderscope', 'npm i -D renderscope', settings].filter(mayFetch),
  ).toHaveLength(4);

  const files = execFileSync('git', ['ls-files', '*.md', '*.ts', '*.tsx', '*.cs', '*.razor', '*.html', ':!test'], {
    cwd: inRoot(),
    encoding: 'utf8',
  });
  const present = files.split('\n').filter((file) => file && existsSync(inRoot(file)));
  expect(present).toEqual(expect.arrayContaining(['README.md', 'skills/renderscope/SKILL.md']));
  const unsafe = present.flatMap((file) =>
    read(file)
      .split('\n')
      .flatMap((line) => (mayFetch(line) ? `${file}: ${line}` : [])),
  );
  expect(unsafe).toEqual([]);
});

test('the settings for an agent pass every argument on, and have a form for Windows', async () => {
  const blocks = [...read('docs/agents.md').matchAll(/^\{ "mcpServers".*/gm)];
  const [plain, windows] = blocks.map(([json]) => JSON.parse(json).mcpServers.renderscope);
  expect(windows).toEqual({ command: 'cmd', args: ['/c', plain.command, ...plain.args] });
  expect(await run(plain.command, ...plain.args, '--help')).toContain('--allow-host');
  expect(await run(plain.command, ...plain.args.slice(0, -1), '--version')).toBe(`${version}\n`);
});

test('the skill’s command restarts the app after an edit that needs it', { timeout: 300_000 }, async () => {
  await run('dotnet', 'new', 'web', '--no-restore');
  const program = (members: string) =>
    writeFileSync(
      path.join(project, 'Program.cs'),
      `var app = WebApplication.Create(args);
      app.MapGet("/", () => typeof(Stock).BaseType!.Name);
      app.Run();
      class Stock ${members} { }`,
    );
  program('');
  const [command, ...args] = /^npx .* dotnet watch.*/m.exec(read('skills/renderscope/SKILL.md'))![0].split(' ');
  const server = await startServer(command!, [...args, '--no-launch-profile', '--', ...ANY_PORT], {
    cwd: project,
    env: { ...env, MSBUILDDISABLENODEREUSE: '1', DOTNET_USE_POLLING_FILE_WATCHER: '1' },
  });
  onTestFinished(() => server.close());
  const answer = async () => {
    const [, url] = [...server.output().matchAll(/listening on: (http:\S+)\s/g)].at(-1)!;
    return (await fetch(url!)).text();
  };
  expect(await answer()).toBe('Object');

  // Hot reload cannot change a base class.
  program(': Random');
  await vi.waitFor(async () => expect(await answer(), server.output()).toBe('Random'), 120_000);
});

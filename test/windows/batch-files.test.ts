import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { IS_WINDOWS } from '../../scripts/windows/wine.ts';
import { installStandInAs } from './support/stand-in.ts';
import { BOTH_COMMANDS, FOR_NPM, inHome, NODE, run, runInConsole, STAND_IN, succeed } from './support/machine.ts';

const folder = inHome('scripts (old)');
const variables = { ...FOR_NPM, TEST_NODE: NODE, TEST_WORD: 'expanded' };

const SHOW = `require('fs').writeFileSync(1, JSON.stringify(process.argv.slice(2)) + '\\n');
process.exitCode = Number(process.env.TEST_STATUS ?? 0);`;

const PERCENTS = ['100%', '%TEST_WORD%', '!TEST_WORD!'];

const lastLineOf = (output: string) => JSON.parse(output.trim().split('\n').at(-1)!);

beforeAll(() => {
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'show.cjs'), SHOW);
  writeFileSync(path.join(folder, 'show.cmd'), '@"%TEST_NODE%" show.cjs %*\r\n');
  const scripts = { hook: 'node -p process.env.DOTNET_STARTUP_HOOKS' };
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ scripts }));
});

describe.each(BOTH_COMMANDS)('$name', ({ command }) => {
  const launch = (words: string[], more = {}) =>
    run([...command, 'run', '--', ...words], { folder, variables: { ...variables, ...more } });

  test('runs npm by its bare name, and the script gets the startup hook', async () => {
    expect(await succeed(launch(['npm', 'run', 'hook']))).toMatch(/Zoë O'Brien\\.*RenderScope\.Launcher\.dll/);
  });

  test.each([
    [['two words', '', 'Łódź', '--urls=a;b']],
    [['say "hi"', 'C:\\a b\\']],
    [['a&b', 'a & echo b', 'a|b', '(a^b)']],
    [['"& echo b', 'last']],
  ])('passes %j through a batch file', async (words) => {
    expect(lastLineOf(await succeed(launch(['show.cmd', ...words])))).toEqual(words);
  });

  // The escape that cross-spawn uses for a percent sign does not work in the cmd of Wine 8.
  test.runIf(IS_WINDOWS)('passes percent signs through a batch file', async () => {
    expect(lastLineOf(await succeed(launch(['show.cmd', ...PERCENTS])))).toEqual(PERCENTS);
  });

  test('hides percent signs from the shell', async () => {
    const ComSpec = installStandInAs(inHome('shell', 'shell.exe'));
    const line = await succeed(launch(['show.cmd', ...PERCENTS], { ComSpec }));
    expect(line).toContain(' /d /e:on /v:off /s /c ""');
    expect(line).toContain('show.cmd" "100%%cd:~,%" "%%cd:~,%TEST_WORD%%cd:~,%" "!TEST_WORD!""');
  });

  test('ends with a batch file’s status, and finds it without its ending', async () => {
    expect(await launch(['.\\show', 'a'], { TEST_STATUS: '7' })).toEqual({ status: 7, stdout: '["a"]\n', stderr: '' });
  });

  test('refuses a line break for a batch file, and a program that is not there, in one line', async () => {
    expect(await launch(['show.cmd', 'a\nb'])).toMatchObject({
      status: 2,
      stderr: 'renderscope: cannot run show.cmd: a batch file cannot take an argument with a line break\n',
    });
    expect(await launch(['no-such-program'])).toMatchObject({
      status: 2,
      stderr: 'renderscope: cannot run no-such-program: no such program\n',
    });
  });

  test.each([[[]], [['--open']]])(
    'with %j, what an app prints in the console’s code page stays whole',
    async (flags) => {
      const { screen } = await runInConsole([...command, 'run', ...flags, '--', STAND_IN, 'say', 'Zoë, café']);
      expect(screen).toContain('Zoë, café');
    },
  );

  test('with --open, what an app prints in UTF-8 stays whole', async () => {
    const { screen } = await runInConsole([...command, 'run', '--open', '--', NODE, 'show.cjs', 'Łódź ✓'], { folder });
    expect(screen).toContain('["Łódź ✓"]');
  });
});

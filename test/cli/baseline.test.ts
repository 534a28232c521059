import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI } from '../../scripts/paths.ts';
import { expectRefusal, useCommand } from '../support/command.ts';
import { sampleFile, sampleText } from '../support/samples.ts';

const cli = useCommand();
const QUERIES = 'server/QueryPerRow-broken';
const ROWS = sampleFile('server/UnkeyedRows-broken');
const textOf = (name: string) => readFileSync(cli.path(name), 'utf8');

test('a baseline accepts what it was written from, fails on the rest, and grows', async () => {
  const written = await cli.run('check', sampleFile(QUERIES), '--write-baseline', 'ours.json');
  expect(written).toEqual({
    status: 0,
    stdout: 'No findings (1 in the baseline)\n',
    stderr: 'renderscope: ours.json now has 1 finding\n',
  });
  expect((await cli.run('check', ROWS, '--baseline', 'ours.json')).status).toBe(1);

  await cli.run('check', ROWS, '--baseline', 'ours.json', '--write-baseline', 'ours.json');
  for (const file of [ROWS, sampleFile(QUERIES)])
    expect((await cli.run('check', file, '--baseline', 'ours.json')).status).toBe(0);
});

test('it holds with other lines, paths and data, and on another host', async () => {
  const moved = sampleText(QUERIES)
    .replace(/"line":(\d+)/g, (_, line) => `"line":${Number(line) + 7}`)
    .replaceAll('"file":"demo/', '"file":"C:/agent/demo/')
    .replaceAll('Vessels', 'Ships');
  cli.write('moved', moved);
  expect((await cli.run('check', 'moved')).stdout).toContain('Ships');
  for (const file of ['moved', sampleFile('webassembly/UnkeyedRows-broken')])
    expect((await cli.run('check', file, '--baseline', 'ours.json')).stdout).toBe('No findings (1 in the baseline)\n');
});

test('it is read as Windows and editors save it', async () => {
  cli.write('saved.json', Buffer.from(`\ufeff// Ours\n${textOf('ours.json')}`.replaceAll('\n', '\r\n'), 'utf16le'));
  expect((await cli.run('check', ROWS, '--baseline', 'saved.json')).status).toBe(0);
});

test.each([
  ['{ "total": { "renders": 3 } }', 'is not a baseline'],
  ['{\n"renderscopeBaseline": 1,\n<<<<<<< HEAD', 'is not valid JSON at line 3'],
  ['{ "renderscopeBaseline": 2 }', 'a newer RenderScope'],
])('%j is refused, and is not written over', async (text, cause) => {
  cli.write('other.json', text);
  for (const flag of ['--baseline', '--write-baseline'])
    expectRefusal(await cli.run('check', ROWS, flag, 'other.json'), cause);
  expect(textOf('other.json')).toBe(text);
});

test('the printed mute can be pasted into a shell, and the id with its quotes counts too', async () => {
  const file = sampleFile(QUERIES);
  const [{ id }] = JSON.parse((await cli.run('check', file, '--json')).stdout);
  expect(id).toContain('"');
  const [flag] = /--mute .*/.exec((await cli.run('check', file)).stdout)!;
  const pasted = execSync(`"${process.execPath}" "${CLI}" check "${file}" ${flag}`, { encoding: 'utf8' });
  expect([pasted, (await cli.run('check', file, '--mute', id)).stdout]).toEqual(
    Array(2).fill('No findings (1 muted)\n'),
  );
});

test('a mute that matches nothing is said', async () => {
  const { status, stderr } = await cli.run('check', ROWS, '--mute', 'missing-key', '--mute', 'missing-key Gone Row');
  expect([status, stderr]).toEqual([
    0,
    'renderscope: no finding matches "missing-key Gone Row", so that mutes nothing here\n',
  ]);
});

test('a minor hint is counted, and printed only on request', async () => {
  const file = sampleFile('server/BoundTiles-sound');
  expect((await cli.run('check', file)).stdout).toBe('No findings (1 minor: see --minor)\n');
  expect((await cli.run('check', file, '--minor')).stdout).toMatch(/^hint wasted-render: BoundTiles/);
});

// Needs: dotnet-part
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import schema from '../../budget.schema.json' with { type: 'json' };
import manifest from '../../package.json' with { type: 'json' };
import { inRoot } from '../../scripts/paths.ts';
import { useCommand } from '../support/command.ts';
import RELEASED from './released-surface.json' with { type: 'json' };

// What a release has offered must stay. Add to released-surface.json freely, and never take anything out of it.

const { run } = useCommand();
const sampleFile = (name: string) => inRoot('test', 'samples', 'recorded', `${name}.renderscope`);
const SAMPLE = sampleFile('server/UnkeyedRows-broken');

/** Each field's path and JSON type, with `[]` for the items of a list. */
function fieldsOf(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => fieldsOf(item, `${path}[]`)))];
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([name, member]) => fieldsOf(member, `${path}.${name}`));
}

test('the package has its exports, and dist/ its entry files', async () => {
  expect(Object.keys(manifest.exports)).toEqual(expect.arrayContaining(RELEASED.exports));
  expect(RELEASED.files.filter((file) => !existsSync(inRoot(file)))).toEqual([]);
  const api = await import(pathToFileURL(inRoot(manifest.exports['.'].default)).href);
  expect(api.attach).toBeTypeOf('function');
});

test('a program written against the released types still compiles', () => {
  const options = [
    '--ignoreConfig',
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    '--types',
    'node',
    '--skipLibCheck',
  ];
  const tsc = [
    inRoot('node_modules', 'typescript', 'bin', 'tsc'),
    ...options,
    inRoot('test', 'packages', 'released-user.ts'),
  ];
  expect(execFileSync(process.execPath, tsc, { encoding: 'utf8' })).toBe('');
});

test('the types resolve from CommonJS under module: node16, and the package loads there', () => {
  const file = inRoot('test', 'packages', 'commonjs-user.cts');
  const options = ['--ignoreConfig', '--strict', '--noEmit', '--module', 'node16', '--types', 'node'];
  const tsc = [inRoot('node_modules', 'typescript', 'bin', 'tsc'), ...options, '--skipLibCheck', file];
  expect(execFileSync(process.execPath, tsc, { encoding: 'utf8' })).toBe('');
  const script = ['-p', 'typeof require("renderscope").attach'];
  expect(execFileSync(process.execPath, script, { cwd: inRoot(), encoding: 'utf8' })).toBe('function\n');
});

test.each(Object.entries(RELEASED.commands))('%s has its flags', async (command, flags) => {
  const { status, stdout } = await run(command, '--help');
  expect([status, stdout]).toEqual([0, expect.stringContaining(`Usage: renderscope ${command}`)]);
  expect(stdout.match(/--[a-z-]+/g)).toEqual(expect.arrayContaining(flags));
});

test.each(Object.entries(RELEASED.json))('the JSON of %s has its fields', async (command, fields) => {
  const files = command === 'compare' ? [sampleFile('server/UnkeyedRows-mended'), SAMPLE] : [SAMPLE];
  const { stdout } = await run(command, ...files, '--json');
  expect(fieldsOf(JSON.parse(stdout))).toEqual(expect.arrayContaining(fields));
});

test('check has its statuses, and JUnit a case for each rule id', async () => {
  const mended = await run('check', sampleFile('server/UnkeyedRows-mended'), '--junit');
  const broken = await run('check', SAMPLE, '--junit');
  const missing = await run('check', 'missing.renderscope');
  expect([mended.status, broken.status, missing.status]).toEqual([0, 1, 2]);
  for (const id of RELEASED.rules) expect(mended.stdout).toContain(`.findings" name="${id}"`);
  expect(broken.stdout).toMatch(/<testsuite name="findings" tests="\d+" failures="1"/);
  expect(broken.stdout).toContain('name="missing-key UnkeyedRows BoatRow"><failure message=');
});

test('a budget file has its keys and limits', () => {
  expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(RELEASED.budget.keys));
  expect(Object.keys(schema.definitions.limits.properties)).toEqual(expect.arrayContaining(RELEASED.budget.limits));
});

test('the NuGet package has its files', () => {
  const files = unzipSync(readFileSync(inRoot('dist', 'nuget', `RenderScope.${manifest.version}.nupkg`)));
  expect(Object.keys(files)).toEqual(expect.arrayContaining(RELEASED.nuget));
});

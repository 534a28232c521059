import { expect, test } from 'vitest';
import { inRoot } from '../../scripts/paths.ts';
import { expectRefusal, useCommand } from '../support/command.ts';

const { run, json } = useCommand();
const sampleFile = (name: string) => inRoot('test', 'samples', 'recorded', `${name}.renderscope`);
const TOUR = sampleFile('tours/demo-server-keys');

test('tree takes a depth, a filter and a limit, and says what they hide', async () => {
  const all = await json('tree', TOUR);
  const roots = await json('tree', TOUR, '--depth', '1');
  expect(roots.map(({ id }) => id)).toEqual(all.filter(({ parent }) => parent === null).map(({ id }) => id));
  expect(roots.reduce((sum, { below = 0 }) => sum + 1 + below, 0)).toBe(all.length);
  expect((await run('tree', TOUR, '--depth', '1')).stdout).toMatch(/\(\d+ below\)$/m);

  const found = await json('tree', TOUR, '--filter', 'unkeyedlist');
  expect(found.at(-1).type).toBe('UnkeyedList');
  expect(found.slice(1).map(({ parent }) => parent)).toEqual(found.slice(0, -1).map(({ id }) => id));

  const { stdout, stderr } = await run('tree', TOUR, '--limit', '2');
  expect([stdout.trimEnd().split('\n').length, stderr]).toEqual([2, expect.stringContaining(`2 of ${all.length}`)]);
  expectRefusal(await run('tree', TOUR, '--depth', '0'), 'It must be above 0');
});

test('the lists keep their numbers under a filter', async () => {
  const wanted = (await json('interactions', TOUR)).filter(({ name }) => name.includes('RemoveFirst'));
  expect(wanted.length).toBeGreaterThan(0);
  expect(await json('interactions', TOUR, '--filter', 'removefirst')).toEqual(wanted);
  const batches = await json('batches', TOUR, '--filter', 'removefirst');
  expect(batches.map(({ number }) => number)).toEqual(wanted.flatMap((each) => each.batches));
});

test('a filter on check hides a finding, and not the failure', async () => {
  expect(await run('check', sampleFile('server/UnkeyedRows-broken'), '--filter', 'cascade')).toEqual({
    status: 1,
    stdout: '1 warning\n',
    stderr: 'renderscope: nothing matches the filter "cascade"\n',
  });
});

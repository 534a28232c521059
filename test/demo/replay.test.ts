import { expect, test } from 'vitest';
import { useProbes } from '../support/probe.ts';
import { tours } from './tours.ts';

const open = useProbes();

test.each(tours)('on $path the replayed edits equal the page after every batch', async ({ path, ready, steps }) => {
  const probe = await open('demo', path);
  await probe.page.waitForSelector(ready);
  await steps(probe.page);
  expect(await probe.expectReplayToEqualPage()).toBeGreaterThan(1);

  const values = probe.messages.flatMap((message) => (message.kind === 'batch' ? message.batch.values : []));
  const members = values.flatMap(({ parameters = [], fields = [] }) => [...parameters, ...fields]);
  expect(members.filter(({ value }) => value.text.startsWith('not readable'))).toEqual([]);
});

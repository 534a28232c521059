import { expect, test } from 'vitest';
import { findingsOf, listed } from '../../../test/support/rule-tests.ts';

test.each([
  ['ReloadedTides', 'Carry tides over'],
  ['ReloadedNotice', 'Carry notice over'],
])('%s loads its data twice, unless it carries it over', async (name, fix) => {
  const findings = await findingsOf(`prerendered/${name}-broken`);
  expect(listed(findings)).toEqual([
    expect.stringContaining(`warning prerender-flash: The prerendered content of ${name} left the page`),
  ]);
  expect(findings[0]!.fix).toContain(fix);
  expect(listed(await findingsOf(`prerendered/${name}-mended`))).toEqual([]);
});

test('a second render that keeps the content is no flash', async () => {
  expect(listed(await findingsOf('prerendered/QuietTakeover-sound'))).toEqual([]);
});

import { expect, test } from 'vitest';
import { expectRefusal, useCommand } from '../support/command.ts';
import { sampleFile } from '../support/samples.ts';

const { run, json } = useCommand();
const OFFICE = sampleFile('actions/office-server');

test('actions lists what the user did, and tells one by its number', async () => {
  const [save, ...others] = await json('actions', OFFICE, '--filter', 'office.save');
  expect([save.name, save.handlers, others]).toEqual(['Click "Save" → Office.Save', ['Office.Save'], []]);
  const { stdout } = await run('actions', OFFICE, `${save.number}`);
  expect(stdout).toMatch(/^Action \d+: Click "Save" → Office.Save\nYour code: Office.Save \(Office.razor:\d+\)\nReady/);
  expectRefusal(await run('actions', OFFICE, '999'), 'the recording has no action 999');
});

test('tree counts the calls of each callback that was given to a library', async () => {
  const buttons = (await json('tree', OFFICE)).filter(({ type }) => type === 'KitButton');
  const memberOf = ({ parameters }, wanted: string) => parameters.find(({ name }) => name === wanted);
  const save = buttons.find((button) => memberOf(button, 'Id').value === '"save"');
  expect([memberOf(save, 'OnClick').calls, memberOf(save, 'Id').calls]).toEqual([1, undefined]);
});

test('compare leads with the findings, then the actions that changed, and fits a screen', async () => {
  const [broken, mended] = ['broken', 'mended'].map((form) => sampleFile(`server/QueryPerRow-${form}`));
  const { stdout } = await run('compare', broken, mended);
  expect(stdout).toMatch(/^Findings: 0 gained, 1 lost[^]*25 → 1 .*QueryPerRow.Load\n/);

  const far = await run('compare', sampleFile('tours/demo-server-keys'), OFFICE);
  expect(far.stdout).toMatch(/\d+ more changed/);
  expect(far.stdout.split('\n').length).toBeLessThanOrEqual(40);
});

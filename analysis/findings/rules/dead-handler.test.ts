import { expect, test } from 'vitest';
import { findingsOf, listed } from '../../../test/support/rule-tests.ts';
import { sourceLine } from '../../../test/support/samples.ts';

const deadIn = async (name: string) => (await findingsOf(name)).filter(({ rule }) => rule.id === 'dead-handler');

test('a handler names its line, and the component that needs the render mode', async () => {
  const click = (await deadIn('static/mixed')).find(({ subject }) => subject.includes('onclick'))!;
  expect([click.severity, click.fix]).toEqual([
    'warning',
    'Put @rendermode InteractiveServer at the top of SiteMixed.razor.',
  ]);
  expect(sourceLine(click.source!)).toContain('<button id="dead"');
});

test('a component that is given content cannot be the root', async () => {
  const binding = (await deadIn('static/mixed')).find(({ subject }) => subject.includes('onchange'))!;
  expect(binding.fix).toMatch(/^SiteFrame is given content or callbacks.* at the top of SiteMixed.razor.$/);
});

test('the submit and the bindings of a static form are alive, and so are the handlers of prerendered roots', async () => {
  expect(listed(await findingsOf('static/order'))).toEqual([]);
  expect(await deadIn('static/mixed')).toHaveLength(2);
});

test('a callback of a library’s button is named by the user’s tag', async () => {
  const [found, ...others] = await findingsOf('prerendered/StaticButton-broken');
  expect([found!.subject, others]).toEqual(['StaticButton OnClick of <MudButton>', []]);
  expect(sourceLine(found!.source!)).toContain('OnClick="Count"');
});

test.each(['StaticButton-mended', 'PostedForm-sound', 'LibraryLink-sound', 'ScriptHandler-sound'])(
  '%s only looks like it',
  async (name) => expect(listed(await findingsOf(`prerendered/${name}`))).toEqual([]),
);

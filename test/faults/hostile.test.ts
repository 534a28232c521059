// Needs: server-net10
import type { Page } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { CHANNEL, LONGEST_MESSAGE } from '../../protocol/channel.ts';
import { appUrl } from '../support/app-url.ts';
import { clickOne, expectClicks } from '../support/loner.ts';
import { useExtension } from '../support/panel-driver.ts';

const extension = useExtension();
const watch = () => extension.watch(appUrl('server-net10', '/crowd'), '#one');

/** Runs a script in the page, where `say` speaks as the hook does, and tells whether it was heard. */
const asHook = (page: Page, script: string) =>
  page.evaluate(`(() => {
    const say = (message) => !dispatchEvent(new CustomEvent('${CHANNEL.message}', {
      detail: typeof message === 'string' ? message : JSON.stringify(message),
      cancelable: true,
    }));
    const info = { id: 9, host: 'Forged', capabilities: ['types', 'values', 'frames'], serial: 0 };
    const batch = (serial, more) => ({
      kind: 'batch',
      renderer: 9,
      batch: { serial, time: 0, hookMs: 0, trigger: {}, created: [], disposed: [], renders: [], values: [], ...more },
    });
    ${script}
  })()`);

test('malformed messages are refused, and those of the extension’s own parts do nothing', async () => {
  const panel = await watch();
  const other = await watch();
  await other.page.evaluate('window.isSameDocument = true');
  const tabs = (await extension.browser.pages()).length;
  for (const [message, reason] of [
    [`{ kind: 'url', url: location.href }`, 'kind should be'],
    [`'['.repeat(1e5) + ']'.repeat(1e5)`, 'it is nested more than 64 deep'],
    [`{ kind: 'command', frame: 0, tab: 1, command: { kind: 'detach' } }`, 'kind should be'],
    [`{ kind: 'page', protocol: 7, document: '', url: '', state: 'none' }`, 'its hook speaks protocol 7'],
    [`{ kind: 'reload' }`, 'kind should be'],
    [`'[' + '{},'.repeat(8e6) + '{}]'`, 'it has more than 8000000 objects'],
  ]) {
    await asHook(panel.page, `say('{"kind":')`);
    await expect.poll(() => panel.text('.notices')).toContain('refused: it is not JSON');
    await asHook(panel.page, `say(${message})`);
    await expect.poll(() => panel.text('.notices')).toContain(`A message from the page was refused: ${reason}`);
  }
  for (const each of [panel, other]) {
    await clickOne(each.page);
    await expectClicks(each, 1);
  }
  expect(await other.text('.notices')).toBe('');
  expect(await other.page.evaluate('[isSameDocument, typeof chrome.runtime]')).toEqual([true, 'undefined']);
  expect(await extension.browser.pages()).toHaveLength(tabs);
});

test('forged components that loop or carry markup are only text, in every view', async () => {
  const panel = await watch();
  await asHook(
    panel.page,
    `const name = '<img src=x onerror="window.ran = true">', value = { kind: 'component', text: name, component: 1 };
    const component = (id, parent, child) => ({
      info: { id, parent, logicalParent: child, type: { name, namespace: '' }, source: { file: 'javascript:alert(1)', line: 1 } },
      values: {
 id, parameters: [], cascades: [{ property: name, name, provider: child, value }], provides: { name, type: name, fixed: false, value } },
      frames: [{ type: 'Component', length: 1e9, component: child }, { type: 'Markup', text: name }],
    });
    say({ kind: 'renderer', info, snapshot: [component(0, null, 1), component(1, 0, 0), component(2, 3, 3), component(3, 2, 2)] });
    say(batch(1, { renders: [0, 1, 2, 3].map((id) => ({ component: id, edits: [], queuedBy: 3 - id, lost: 'source' })) }));`,
  );
  await panel.frame.click('input[name=myCode]');
  await panel.pick('Components', /<img src=x/, 1);
  await panel.frame.click('input[name=myCode]');
  expect(
    await panel.frame.$$eval('a[href]', (links) => links.filter(({ protocol }) => protocol === 'javascript:').length),
  ).toBe(0);
  for (const view of ['Batches', 'page', 'Cascades', 'Profiler', 'Findings', 'Components']) {
    await panel.view(view);
    await panel.frame.waitForSelector(`#tab-${view.toLowerCase()}[aria-selected=true]`);
    expect(await panel.text('#view')).not.toContain('could not draw');
  }
  expect(await panel.frame.evaluate(`[!!window.ran, document.images.length]`)).toEqual([false, 0]);
  await panel.goLive();
  await clickOne(panel.page);
  await expectClicks(panel, 1);
});

test('a message above the limit ends the recording with its size, and that can be tried again', async () => {
  const panel = await watch();
  expect(await asHook(panel.page, `return say('x'.repeat(${LONGEST_MESSAGE + 1}))`)).toBe(false);
  await expect.poll(() => panel.text('[role=alert]')).toContain(`${LONGEST_MESSAGE + 1} characters is above the limit`);
  await panel.press('Try again');
  await clickOne(panel.page);
  await expectClicks(panel, 1);
});

test('endless messages are no longer taken once the panel is behind, and the history keeps to its limit', async () => {
  const panel = await watch();
  await panel.press('Settings');
  await panel.frame.locator('input[name=memoryMb]').fill('8');
  onTestFinished(() => panel.frame.evaluate('localStorage.clear()').then());
  await panel.devtools.keyboard.press('Tab');
  await panel.devtools.keyboard.press('Escape');

  const taken = (await asHook(
    panel.page,
    `say({ kind: 'renderer', info, snapshot: [] });
    const trigger = { event: 'x'.repeat(50_000) };
    let serial = 1;
    while (serial < 1e5 && say(batch(serial, { trigger }))) serial++;
    return serial - 1;`,
  )) as number;
  expect(taken).toBeLessThan(1000);
  await clickOne(panel.page);
  await expectClicks(panel, 1);
  const notices = await panel.text('.notices');
  expect(notices).toContain('The app rendered faster than the panel could follow');
  expect(taken - Number(/The oldest (\d+) batches were dropped to stay within 8 MB/.exec(notices)?.[1])).toBeLessThan(
    100,
  );
});

test('when endless components have filled the heap, the panel drops them and pauses', async () => {
  const panel = await watch();
  await panel.frame.evaluate(
    `Object.defineProperty(performance, 'memory', { value: { usedJSHeapSize: 2 ** 32 }, configurable: true })`,
  );
  await asHook(
    panel.page,
    `say({ kind: 'renderer', info, snapshot: [] });
    say(batch(1, { created: [{ id: 0, parent: null, key: 'x'.repeat(1e7) }] }))`,
  );
  await expect.poll(() => panel.text('[role=alert]')).toContain('more components than the panel has memory for');
  await panel.frame.evaluate('delete performance.memory');
  await clickOne(panel.page);
  await panel.press('Resume');
  await expectClicks(panel, 1);
});

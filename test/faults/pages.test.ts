// Needs: net10-trimmed server-net10
import { expect, onTestFinished, test } from 'vitest';
import { appUrl } from '../support/app-url.ts';
import { clickOne, expectClicks } from '../support/loner.ts';
import { useExtension } from '../support/panel-driver.ts';
import { serve, serveHtml, withPolicy } from '../support/serve.ts';

// An app that starts late is in test/panel/states.

const extension = useExtension();
const elsewhere = (url: string) => url.replace('127.0.0.1', 'localhost');

async function served(starting: ReturnType<typeof serve>): Promise<string> {
  const server = await starting;
  onTestFinished(() => server.close());
  return server.url;
}

test('a reload and another origin each begin a new recording, unless the history is kept', async () => {
  const url = appUrl('server-net10', '/crowd');
  const panel = await extension.watch(url, '#one');
  const { page } = panel;
  for (const leave of [() => page.reload(), () => page.goto(elsewhere(url))]) {
    await clickOne(page);
    await expectClicks(panel, 1);
    await leave();
    await expectClicks(panel, 0);
    await expect.poll(() => panel.batchCount()).toBe(1);
  }

  await panel.press('Settings');
  await panel.frame.click('input[name=keepsHistory]');
  onTestFinished(() => panel.frame.evaluate('localStorage.clear()').then());
  await panel.devtools.keyboard.press('Escape');
  await clickOne(page);
  await expectClicks(panel, 1);
  await page.goto(url);
  await expect.poll(() => panel.batchCount()).toBe(3);
  await expectClicks(panel, 0);
  expect((await panel.rows('Components')).filter((row) => !row.startsWith('Document '))).toHaveLength(2);
  await panel.press('Previous batch');
  await expectClicks(panel, 1);
});

test('an app that comes back from the page cache is shown as it was left', async () => {
  const plain = await served(serveHtml('<p>Plain</p>'));
  const panel = await extension.watch(appUrl('net10-trimmed', '/crowd'), '#one');
  const { page } = panel;
  await page.evaluate(`addEventListener('pageshow', (event) => (window.wasCached = event.persisted))`);
  await clickOne(page);
  await expectClicks(panel, 1);

  await page.goto(elsewhere(plain));
  await expect.poll(() => panel.text('.empty h2')).toBe('No Blazor on this page');
  await page.goBack();
  expect(await page.evaluate('window.wasCached')).toBe(true);
  await expectClicks(panel, 1);
  await clickOne(page);
  await expectClicks(panel, 2);
  await page.goForward();
  await expect.poll(() => panel.text('.empty h2')).toBe('No Blazor on this page');
});

test('two tabs never mix', async () => {
  const url = appUrl('server-net10', '/crowd');
  const first = await extension.watch(url, '#one');
  const second = await extension.watch(url, '#one');
  for (const { page } of [first, second, second]) await clickOne(page);
  await expectClicks(second, 2);
  await expectClicks(first, 1);
  expect([await first.batchCount(), await second.batchCount()]).toEqual([1, 2]);
});

test('apps in a page and in its same-origin and cross-origin frames never mix', async () => {
  const url = appUrl('net10-trimmed', '/crowd');
  const panel = await extension.watch(url, '#one');
  const { page } = panel;
  const addresses = [`${url}/`, elsewhere(url)];
  await page.evaluate((all) => {
    for (const src of all) document.body.append(Object.assign(document.createElement('iframe'), { src }));
  }, addresses);
  for (const [index, address] of addresses.entries()) {
    const frame = await page.waitForFrame(address);
    for (let click = 0; click <= index; click++) await clickOne(frame);
  }

  const clicksByRoot = async () => {
    const roots = await panel.rows('Components', '[aria-level="1"]');
    const found: Record<string, string | undefined> = {};
    for (const [index, root] of roots.entries()) {
      await panel.pick('Components', 'Loner', index);
      found[/in frame (\S+?d\/?)/.exec(root)?.[1] ?? 'top'] = /clicks: \d+/.exec(
        (await panel.rows('Inspector')).join(),
      )?.[0];
    }
    return found;
  };
  const [same, cross] = addresses as [string, string];
  await expect.poll(clicksByRoot).toEqual({ top: 'clicks: 0', [same]: 'clicks: 1', [cross]: 'clicks: 2' });
  await page.$eval('iframe', (frame) => frame.remove());
  await expect.poll(() => panel.rows('Components')).toHaveLength(4);
  await expect.poll(clicksByRoot).toEqual({ top: 'clicks: 0', [cross]: 'clicks: 2' });
});

test('under a strict policy with Trusted Types all works, and nothing violates it', async () => {
  const policy = `default-src 'self'; img-src data:; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'; trusted-types default`;
  const url = await served(withPolicy(appUrl('net10-trimmed', ''), policy));
  // Blazor itself writes markup, so the policy lets its script do that, and no other.
  const panel = await extension.watch(`${url}/crowd`, '#one', (page) =>
    page.evaluateOnNewDocument(`window.violations = [];
      trustedTypes.createPolicy('default', {
        createHTML: (html) => (new Error().stack.split('\\n')[2].includes('/_framework/') ? html : null),
      });
      addEventListener('securitypolicyviolation', (event) => violations.push(event.violatedDirective))`),
  );
  const { page } = panel;
  await panel.press('Highlight updates');
  await clickOne(page);
  await page.waitForSelector('canvas[data-renderscope]');
  await expectClicks(panel, 1);
  await panel.act('#child', 'click');
  await panel.view('page');
  await panel.frame.waitForFunction(
    `document.querySelector('.preview iframe')?.contentDocument?.querySelector('#one')`,
  );
  expect([await panel.text('.notices'), await page.evaluate('violations')]).toEqual(['', []]);

  await expect(page.evaluate(`document.body.innerHTML = ''`)).rejects.toThrow('TrustedHTML');
});

test('documents that are not HTML are left alone', async () => {
  const documents: Record<string, string> = {
    'application/xml': '<feed xmlns="http://www.w3.org/1999/xhtml"><p>Tide</p></feed>',
    'image/svg+xml': '<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>',
    'text/plain': 'Tide',
    'text/html': '<p>Tide</p>',
  };
  const url = await served(
    serve((request, response) => {
      const type = request.url!.slice(1);
      response.setHeader('content-type', type).end(documents[type]);
    }),
  );
  const logs: string[] = [];
  const panel = await extension.watch(`${url}/text/html`, 'p', (page) =>
    Promise.resolve(page.on('console', (line) => logs.push(line.text()))),
  );
  for (const [type, text] of Object.entries(documents)) {
    await panel.page.goto(`${url}/${type}`);
    expect(await panel.page.evaluate(`'Blazor' in window`), type).toBe(type === 'text/html');
    if (type.endsWith('xml'))
      expect(await panel.page.evaluate('new XMLSerializer().serializeToString(document)')).toBe(text);
    await expect.poll(() => panel.text('.empty h2')).toBe('No Blazor on this page');
  }
  expect(logs).toEqual([]);
});

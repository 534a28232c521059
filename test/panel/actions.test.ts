// Needs: demo-server
import { expect, test } from 'vitest';
import { appUrl } from '../support/app-url.ts';
import { useExtension } from '../support/panel-driver.ts';

const extension = useExtension();

test('the slow screen says why it is slow, and each line leads on', async () => {
  const panel = await extension.watch(appUrl('demo-server', '/voyages'), '#slow-load');
  const { page, frame } = panel;
  await panel.visit(page.url());
  await panel.view('Interactions');
  await page.locator('#slow-load').click();
  await page.waitForSelector('#slow-table');

  await panel.expectRows('Actions', 'Load /voyages', 'Click "Load slowly" → SlowVoyages.Load');
  await panel.expectRows(
    'Waterfall',
    /^C# SlowVoyages.Load SlowVoyages.razor:\d+ /,
    /^SQL 24 × SELECT "v"."Name" FROM "Vessels".* SlowVoyages.razor:21 /,
    /^HTTP GET \/api\/weather\?port=Vigo SlowVoyages.razor:25 /,
  );
  await panel.expectRows('Waterfall', /^C# Effort.Spend/);
  const lines = await panel.rows('Waterfall');
  expect(lines[lines.findIndex((line) => line.startsWith('C# SlowVoyages.Load')) + 1]).toMatch(/^C# /);
  // The demo's database waits in an interceptor.
  expect(lines.filter((line) => line.includes('Task.Delay')).length).toBe(0);
  await expect.poll(() => panel.text('.interaction-counts')).toBe('25 queries, 3 requests, 2 batches');
  const sentence = await panel.text('.time-sentence');
  for (const part of ['to 25 queries', 'to 3 requests', 'in Effort.Spend']) expect(sentence).toContain(part);

  await panel.pick('Waterfall', 'HTTP GET /api/weather?port=Oslo');
  expect(await panel.text('.lane-detail')).toMatch(/SlowVoyages · SlowVoyages.Load .* from the server · status 200/);
  await frame.locator('.lane-detail ::-p-text(batch)').click();
  await panel.expectRows('Batches', /^\d+ click → SlowVoyages.Load/, /^\d+ after await in SlowVoyages.Load/);
  await frame.locator('.batch-summary .link').click();
  await frame.locator('.interaction-findings ::-p-text(again and again)').click();
  expect(await panel.text('.finding-message')).toContain('this query 24 times');

  await panel.goLive();
  await panel.view('Interactions');
  await page.locator('#quick-load').click();
  await expect.poll(() => panel.text('.interaction-counts')).toBe('1 query, 3 requests, 2 batches');
  const tableOf = (id: string) => page.$eval(id, ({ textContent }) => textContent);
  expect(await tableOf('#quick-table')).toBe(await tableOf('#slow-table'));
});

test('a store opens in the inspector, and a circuit that dies says why', async () => {
  const panel = await extension.watch(appUrl('demo-server', '/gallery/stale-state/UnwatchedStore/mended'), '#go');
  const { page } = panel;
  await panel.visit(page.url());
  await page.locator('#go').click();
  await panel.select('CrateLoader');
  await panel.expand('Hold');
  await panel.expectRows('Inspector', /^Crates: 1 /);

  await page.evaluate(`Blazor.navigateTo('/gallery/message-too-large/LongAnswer/broken')`);
  await page.locator('#LongAnswer-broken #go').click();
  await expect
    .poll(() => panel.text('.notices'))
    .toMatch(/The server ended the connection: .* the result of readLog, of 40.\d kB, and the hub’s limit is 32.8 kB/);
});

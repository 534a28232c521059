// Needs: net10-trimmed server-net10 wire-net10 old-server
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { OLD_BUILD, outputOf } from '../../scripts/apps/fixtures.ts';
import { ANY_PORT, startServer } from '../../scripts/apps/server.ts';
import { CLI } from '../../scripts/paths.ts';
import { appUrl } from '../support/app-url.ts';
import { DEVELOPMENT, launchFixture } from '../support/fixture-server.ts';
import { flakyNetwork } from '../support/flaky-network.ts';
import { clickOne, expectClicks } from '../support/loner.ts';
import { useExtension } from '../support/panel-driver.ts';
import { hideHeap } from '../support/sabotage.ts';

// A heap that is not understood is in test/panel/states and test/hook/safety.

const extension = useExtension();
const DOWN = 'The connection to the server is down';

test('the wire alone tells of a lost connection too, and of its return', async () => {
  const network = await flakyNetwork(appUrl('wire-net10', ''));
  const panel = await extension.watch(`${network.url}/crowd`, '#one');
  await panel.visit(panel.page.url());
  network.refuses = true;
  network.cut();
  await expect.poll(() => panel.text('.notices')).toContain(DOWN);
  network.refuses = false;
  await expect.poll(() => panel.text('.notices')).not.toContain(DOWN);
  await panel.act('#one', 'click?');
});

test('the circuit is lost and found again, and then the server restarts', async () => {
  const restarted = await launchFixture(10, DEVELOPMENT);
  onTestFinished(() => restarted.close());
  const network = await flakyNetwork(appUrl('server-net10', ''));
  const panel = await extension.watch(`${network.url}/crowd`, '#one');
  const { page } = panel;
  await clickOne(page);
  await expectClicks(panel, 1);

  network.refuses = true;
  network.cut();
  await expect.poll(() => panel.text('.notices')).toContain(DOWN);
  await panel.select('Crowd');
  await expectClicks(panel, 1);
  network.refuses = false;
  await expect.poll(() => panel.text('.notices')).toBe('');
  await clickOne(page);
  await expectClicks(panel, 2);

  // To the page this is a restart: another process answers at the address, and does not know the circuit.
  network.target = restarted.url;
  await Promise.all([page.waitForNavigation(), network.cut()]);
  await expectClicks(panel, 0);
  await clickOne(page);
  await expectClicks(panel, 1);
  expect(await panel.text('.notices')).toBe('');
});

test.each(['net10-trimmed', 'server-net10'])(
  'the app throws, and the panel says so and keeps its tree: %s',
  async (app) => {
    const panel = await extension.watch(appUrl(app, '/extremes'), '#one');
    await clickOne(panel.page);
    await panel.page.click('#throw');
    await expect.poll(() => panel.text('[role=alert]')).toMatch(/^Unhandled in the app: .*the rudder is gone/);
    await expectClicks(panel, 1);
  },
);

test('the heap grows and is collected during recording', async () => {
  const panel = await extension.watch(appUrl('net10-trimmed', '/extremes'), '#one');
  const { page } = panel;
  const heapSize = () => page.evaluate('getDotnetRuntime(0).localHeapViewU8().length') as Promise<number>;
  for (const round of [1, 2]) {
    const before = await heapSize();
    await page.click('#collect');
    expect(await heapSize()).toBeGreaterThan(before);
    await clickOne(page);
    await expectClicks(panel, round);
    await panel.select('Extremes');
    await panel.expectRows('Inspector', `ballast: List<byte[]> (${round})`);
  }
  expect([await panel.batchCount(), await panel.text('.notices')]).toEqual([4, '']);
});

test('a Server app on .NET 7 runs without the .NET part, and is read from the wire', async () => {
  const cwd = outputOf(OLD_BUILD.name);
  const command = [CLI, 'run', '--', path.join(cwd, 'Fixtures.Old'), ...ANY_PORT];
  const server = await startServer(process.execPath, command, { cwd, env: DEVELOPMENT });
  onTestFinished(() => server.close());
  expect(server.output()).toContain('the app is on .NET 7, and the .NET part needs 8 or later');

  const panel = await extension.watch(server.url, '#one');
  await panel.visit(server.url);
  await panel.act('#one', 'click?');
  await panel.expectRows('Edits', '~ Change text "0" to "1"');
});

test('a WebAssembly runtime that gives no view of its heap, as before .NET 8, is named as too old', async () => {
  const panel = await extension.watch(appUrl('net10-trimmed', '/crowd'), '#one', hideHeap);
  await expect.poll(() => panel.text('.empty')).toContain('RenderScope needs .NET 8 or later');
  await clickOne(panel.page);
});

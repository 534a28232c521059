// Needs: net10 old-server server-net* wire-net10
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { causesOf } from '../../analysis/causes/causes.ts';
import { gapsIn } from '../../analysis/text/gaps.ts';
import { OLD_BUILD, outputOf, SERVER_BUILDS } from '../../scripts/apps/fixtures.ts';
import { ANY_PORT, startServer } from '../../scripts/apps/server.ts';
import { CLI } from '../../scripts/paths.ts';
import { DEVELOPMENT, launchFixture, PRODUCTION } from '../support/fixture-server.ts';
import { flakyNetwork } from '../support/flaky-network.ts';
import { texts, type Probe } from '../support/probe.ts';
import { socketFrames } from '../support/socket-frames.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

async function launched(env: NodeJS.ProcessEnv) {
  const server = await launchFixture(10, env);
  onTestFinished(() => server.close());
  return server;
}

const fieldsOf = (probe: Probe, type: string) => texts(probe.one(type).values.latest?.fields);

// Mono runs a class's initialisers itself, as soon as it makes an object.
test.each(SERVER_BUILDS)('reading runs no static initialiser and no comparer: $name', async ({ name }) => {
  const probe = await open(name, '/traps');
  await probe.click('#again');
  const traps = probe.one('Traps');
  for (const field of ['price', 'coin', 'coins', 'all', 'view']) await probe.inside(traps, 'fields', field);
  await probe.click('#again');
  expect(await probe.page.$eval('#tripped', (line) => line.textContent)).toBe('');
  expect(fieldsOf(probe, 'Traps')).toMatchObject({ price: 'Price { Amount = 5 }', coin: 'Coin { Cents = 0 }' });
});

test.each(['net10', 'server-net10'])(
  'a component that changes its own persisted state is the cause: %s',
  async (app) => {
    const probe = await open(app, '/checkout');
    await probe.handled('#add');
    expect(causesOf(probe.recording.batches.at(-1)!).causes).toMatchObject([{ kind: 'self', deliveries: [] }]);
    const { fields, cascades = [] } = probe.one('Supplied').values.latest!;
    expect([...Object.keys(texts(fields)), ...cascades.map(({ property }) => property)].sort()).toEqual([
      'Count',
      'Word',
    ]);
  },
);

test('with Autofac, an array is no service', async () => {
  const probe = await open((await launched({ ...DEVELOPMENT, Autofac: 'true' })).url, '/traps');
  expect(fieldsOf(probe, 'Traps').numbers).toBe('int[] (3)');
});

test('the launcher attaches to an app with a slim builder', async () => {
  const probe = await open((await launched({ ...DEVELOPMENT, Slim: 'true' })).url, '/traps');
  expect(probe.all('Traps')).toHaveLength(1);
});

test.runIf(process.platform !== 'win32')(
  'an app on .NET 7 says that it is too old, also where the launcher cannot see it',
  async () => {
    const script = `exec ./Fixtures.Old ${ANY_PORT.join(' ')}`;
    const server = await startServer(process.execPath, [CLI, 'run', '--', 'sh', '-c', script], {
      cwd: outputOf(OLD_BUILD.name),
    });
    onTestFinished(() => server.close());
    expect(server.output()).toContain('RenderScope is off, because the app is on .NET 7');
  },
);

test('settings count when they come from a source that Program.cs adds', async () => {
  async function withSettings(settings: object) {
    const file = path.join(mkdtempSync(path.join(tmpdir(), 'renderscope-')), 'late.json');
    onTestFinished(() => rmSync(path.dirname(file), { recursive: true }));
    writeFileSync(file, JSON.stringify({ RenderScope: settings }));
    const server = await launched({ ...DEVELOPMENT, LateSettings: file });
    return { server, probe: await open(server.url, '/traps') };
  }
  expect(fieldsOf((await withSettings({ Secrets: ['price'] })).probe, 'Traps').price).toBe('redacted');

  const { server, probe } = await withSettings({ Enabled: false });
  expect(probe.recording.renderers[0]?.info.capabilities).toEqual(['calls']);
  expect(server.output()).toContain('RenderScope is off, because the setting RenderScope:Enabled is not true.');
});

test.each([DEVELOPMENT, PRODUCTION])('recording goes on after a stateful reconnect: %j', async (env) => {
  const network = await flakyNetwork((await launched({ ...env, Classic: 'true' })).url);
  const { frames, watch } = socketFrames();
  const probe = await open(network.url, '/causes?stateful', watch, false);
  const { page, recording } = probe;
  await probe.click('#tick');
  network.losesDown = true;
  await expect.poll(() => network.lostBytes, { interval: 5 }).toBeGreaterThan(0);
  network.cut();
  network.losesDown = false;
  await page.waitForFunction(`document.querySelector('#ticks').textContent >= 12`, { polling: 5 });
  await probe.click('#tick');
  await page.waitForFunction(`document.querySelector('#ticks').textContent >= 24`, { polling: 5 });

  expect(
    frames.filter((frame) => frame.includes('ConnectCircuit')),
    'an ordinary reconnect',
  ).toEqual([]);
  await expect.poll(() => recording.batches.filter(({ trigger }) => trigger.event === 'click').length).toBe(2);
  await expect.poll(() => recording.batches.length).toBeGreaterThan(24);
  expect([gapsIn(recording), recording.renderers.length]).toEqual([[], 1]);
  expect(recording.batches.at(-1)?.renders[0]?.after.frames !== undefined).toBe(env === DEVELOPMENT);
});

test('a long poll that fails is not read as a batch', async () => {
  let fails = false;
  const probe = await open('wire-net10', '/frames?poll', async (page) => {
    const session = await page.createCDPSession();
    await session.send('Fetch.enable', { patterns: [{ urlPattern: '*&_=*' }] });
    session.on('Fetch.requestPaused', ({ requestId }) => {
      const body = btoa('\xff\xff<h1>Bad gateway</h1>');
      void (
        fails
          ? session.send('Fetch.fulfillRequest', { requestId, responseCode: 502, body })
          : session.send('Fetch.continueRequest', { requestId })
      ).catch(() => undefined);
      fails = false;
    });
  });
  fails = true;
  await probe.page.click('#flip');
  await expect
    .poll(() => probe.messages.some((message) => message.kind === 'renderer' && message.info.isCutOff))
    .toBe(true);
  await expect.poll(() => gapsIn(probe.recording)).toEqual([]);
});

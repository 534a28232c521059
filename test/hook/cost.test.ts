// Needs: net10-trimmed server-net10
// The means by which recording is cheap. What they save is for the benchmark to say.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CHANNEL } from '../../protocol/channel.ts';
import { MessageReader } from '../../protocol/message-reader.ts';
import { LIVE } from '../../recording/history.ts';
import { nameOf } from '../../recording/model.ts';
import { Recording } from '../../recording/recording.ts';
import { treeAt } from '../../recording/tree.ts';
import { HOOK } from '../../scripts/paths.ts';
import { launchLightBrowser } from '../support/light-browser.ts';
import { serveHtml } from '../support/serve.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

const rowsOf = (recording: Recording) =>
  treeAt(recording, LIVE).map(({ component, depth }) => `${depth} ${nameOf(component)} ${component.id}`);

test.each(['net10-trimmed', 'server-net10'])(
  'on %s, a large tree comes ahead of its values, and a render like the last defines nothing',
  async (app) => {
    const probe = await open(app, '/crowd', undefined, false);
    const { page } = probe;
    await page.evaluate(`size.value = 2500; size.dispatchEvent(new Event('change', { bubbles: true }))`);
    await probe.flush();
    await probe.click('#show');
    await page.evaluate(`window.sent = []; addEventListener('${CHANNEL.message}', ({ detail }) => sent.push(detail))`);
    const takeSent = async () => (await page.evaluate('sent.splice(0)')) as string[];

    await probe.click('#all');
    const [update] = (await takeSent()).map((json) => JSON.parse(json)).filter(({ pack }) => pack);
    expect(update.batch.renders.length).toBeGreaterThan(2500);
    expect(Object.values(update.pack).flat().length).toBeLessThan(100);

    await probe.live();
    const reader = new MessageReader();
    const late = new Recording();
    const stages = (await takeSent()).flatMap((json) => {
      const { message } = reader.read(0, json)!;
      late.add({ frame: 0, message });
      const root = late.component('0');
      const round = root?.values.at(root.born)?.fields?.find(({ name }) => name === 'round')?.value.text;
      return message.kind === 'renderer' ? { rows: rowsOf(late), round } : [];
    });
    const rows = rowsOf(probe.recording);
    expect(stages).toEqual([{ rows }, { rows, round: '1' }]);
  },
);

test('a burst of events, behind which the page’s answers wait, does not end the .NET part’s recording', async () => {
  const probe = await open('server-net10', '/crowd', undefined, false);
  const { page, recording } = probe;
  await page.evaluate(`size.value = 200; size.dispatchEvent(new Event('change', { bubbles: true }))`);
  await probe.flush();
  await probe.click('#show');
  await page.evaluate(`(async () => {
    for (let done = 0; done < 400; done++) await scheduler.postTask(() => document.querySelector('#all').click());
  })()`);
  const round = () => recording.component('0')!.values.latest!.fields!.find(({ name }) => name === 'round')!.value.text;
  await vi.waitUntil(() => probe.flush().then(() => round() === '400'), 60_000);
  expect(recording.batches.at(-1)!.renderer.info.package).toMatchObject({ state: 'active' });
  expect(recording.batches.filter(({ missed }) => missed)).toEqual([]);
});

test('a page runs nothing of the hook but its gate, until it has Blazor', async () => {
  const server = await serveHtml('<p>Plain</p>');
  const browser = await launchLightBrowser();
  onTestFinished(() => browser.close().then(server.close));
  const page = await browser.newPage();
  const session = await page.createCDPSession();
  await session.send('Profiler.enable');
  await session.send('Profiler.startPreciseCoverage', { callCount: true });
  await page.evaluateOnNewDocument(readFileSync(HOOK, 'utf8'));
  async function timesLoaded() {
    const { result } = await session.send('Profiler.takePreciseCoverage');
    const load = result.flatMap(({ functions }) => functions).find(({ functionName }) => functionName === 'loadHook');
    return load?.ranges[0]?.count;
  }

  await page.goto(server.url);
  expect(await timesLoaded()).toBe(0);
  await page.evaluate('window.Blazor = { _internal: {} }');
  expect(await timesLoaded()).toBe(1);
});

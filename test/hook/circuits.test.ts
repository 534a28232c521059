// Needs: server-net* wire-net*
import { describe, expect, onTestFinished, test } from 'vitest';
import { LIVE } from '../../recording/history.ts';
import { markupAt } from '../../recording/markup.ts';
import { rootsAt, treeAt } from '../../recording/tree.ts';
import { SERVER_BUILDS } from '../../scripts/apps/fixtures.ts';
import { DEVELOPMENT, launchFixture, PRODUCTION } from '../support/fixture-server.ts';
import { flakyNetwork } from '../support/flaky-network.ts';
import { canonical } from '../support/html.ts';
import { appUrl } from '../support/app-url.ts';
import { type Probe } from '../support/probe.ts';
import { socketFrames } from '../support/socket-frames.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

async function expectLiveMarkup({ page, recording }: Probe): Promise<void> {
  const shown = async () =>
    canonical((await page.$eval('#app', (app) => app.innerHTML)).replace(/ _bl_[\w-]+=""/g, ''));
  await expect
    .poll(async () => rootsAt(recording, LIVE).map((root) => canonical(markupAt(root, LIVE)))[0] === (await shown()))
    .toBe(true);
}

describe.each(SERVER_BUILDS)('a circuit on .NET $framework', ({ name, framework }) => {
  const wire = `wire-net${framework}`;

  test('with nothing added gives the tree by id, edits, bytes, the event and its round trip', async () => {
    const { frames, watch } = socketFrames();
    const probe = await open(wire, '/frames', watch);
    const [batch] = await probe.click('#flip');
    expect(probe.recording.renderers[0]?.info).toEqual({ id: 1, host: 'Server', capabilities: ['calls'], serial: 0 });
    expect(treeAt(probe.recording, LIVE).map(({ component }) => component.info)).toEqual([
      { id: 0, parent: null, key: null, mode: 'InteractiveServer', marker: expect.any(Number) },
      { id: 1, parent: 0 },
    ]);
    expect(batch).toMatchObject({
      trigger: { event: 'click', inferred: true },
      roundTripMs: expect.any(Number),
      editCount: 11,
    });
    expect(await probe.expectReplayToEqualPage()).toBe(2);

    // This server is in Production, with the .NET part loaded: neither it nor the hook has said a word.
    const carrier = frames.findLast((frame) => frame.includes('JS.RenderBatch'))!;
    expect(carrier.length - batch!.bytes!).toSatisfy((rest: number) => rest > 0 && rest < 100);
    expect(frames.filter((frame) => /renderscope|Run\b/i.test(frame))).toEqual([]);
  });

  test.each([wire, name])('works over long polling: %s', async (app) => {
    const probe = await open(app, '/frames?poll');
    await probe.page.click('#flip');
    await expect.poll(() => probe.recording.batch(2)?.trigger.event).toBe('click');
    expect(await probe.page.evaluate('markupAfterBatch.length'), 'batches seen on a socket').toBe(0);
    expect(probe.recording.batch(2)?.renders[0]?.component.info.type?.name).toBe(
      app === name ? 'EveryFrame' : undefined,
    );
    await expectLiveMarkup(probe);
  });

  test.each([wire, name])('loses no batch and counts none twice when the connection drops: %s', async (app) => {
    const network = await flakyNetwork(appUrl(app, ''));
    const probe = await open(network.url, '/causes');
    const { page, recording } = probe;
    const ticks = (count: number) =>
      page.waitForFunction(`document.querySelector('#ticks').textContent >= ${count}`, { polling: 5 });
    const restore = () => Object.assign(network, { losesUp: false, losesDown: false, refuses: false, lostBytes: 0 });

    // Batches are lost on their way, and more are rendered while the page is away.
    await probe.click('#tick');
    network.losesDown = true;
    await expect.poll(() => network.lostBytes, { interval: 5 }).toBeGreaterThan(0);
    network.refuses = true;
    network.cut();
    await page.waitForSelector('#components-reconnect-modal');
    restore();
    await ticks(12);

    // Batches arrive and their confirmations are lost, so the server sends them again.
    await probe.flush();
    await probe.click('#tick');
    network.losesUp = true;
    await ticks(15);
    network.cut();
    restore();
    await ticks(24);

    await expect.poll(() => recording.batches.length).toBe(await page.evaluate('markupAfterBatch.length'));
    expect(await probe.expectReplayToEqualPage()).toBe(recording.batches.length);
    expect(recording.batches.map(({ serial, missed }) => [serial, missed])).toEqual(
      recording.batches.map(({ number }) => [number, 0]),
    );
    expect(recording.batches.filter(({ renders }) => renders[0]?.after.frames).length).toBe(
      app === name ? recording.batches.length : 0,
    );
  });

  test('works in a classic, prerendered blazor.server.js app', async () => {
    const server = await launchFixture(framework, { ...DEVELOPMENT, Classic: 'true' });
    onTestFinished(() => server.close());
    const probe = await open(server.url, '/frames');
    expect((await probe.click('#flip'))[0]?.trigger).toMatchObject({ event: 'click', handler: 'EveryFrame.Flip' });
    expect(probe.one('Label').info.key).toBe('42');
    expect(await probe.expectReplayToEqualPage()).toBe(2);
  });
});

test('the wire alone survives a quiet pause, and says so when it cannot catch up', async () => {
  const probe = await open('wire-net10', '/frames');
  await probe.send({ kind: 'detach' });
  await probe.send({ kind: 'attach' });
  expect(await probe.click('#flip')).toHaveLength(1);

  await probe.send({ kind: 'detach' });
  await probe.press('#flip');
  await probe.send({ kind: 'attach' });
  expect(await probe.press('#flip')).toEqual([]);
  expect(probe.recording.renderers[0]?.lostTrack).toContain('it rendered while nothing was recording');
});

test('a circuit that is resumed is a new renderer', async () => {
  const probe = await open('server-net10', '/frames');
  await probe.page.evaluate('Blazor.pauseCircuit().then(() => Blazor.resumeCircuit())');
  await expect.poll(() => probe.all('EveryFrame').map(({ id }) => id)).toEqual(['2.0']);
  await expectLiveMarkup(probe);
});

test('outside Development the launcher says why it is off, and --enable switches it on', async () => {
  const off = await launchFixture(10, PRODUCTION);
  const on = await launchFixture(10, PRODUCTION, '--enable');
  onTestFinished(() => [off, on].forEach((server) => server.close()));
  expect(off.output()).toContain('RenderScope is off, because the environment is Production.');
  expect((await open(on.url, '/lone')).one('LoneRoot').info.source?.file).toMatch(/LoneRoot\.razor$/);
});

test('an exception that comes in one message with the end of its circuit is one failure, with the details', async () => {
  const server = await launchFixture(10, DEVELOPMENT);
  onTestFinished(() => server.close());
  const gatePolls = `{ const send = fetch; window.fetch = async (url, init) => {
    if (init?.method === 'GET' && window.gate) await ((window.isWaiting = true), gate);
    return send(url, init);
  }; }`;
  const probe = await open(server.url, '/causes?poll', (page) => page.evaluateOnNewDocument(gatePolls));
  const { page, recording } = probe;
  await page.evaluate(`void (window.gate = new Promise((resolve) => (window.release = resolve)))`);
  // Any answer ends the poll that is open, and the next one waits.
  await probe.ask(0);
  await page.waitForFunction('window.isWaiting');
  await page.click('#crash');
  await expect.poll(server.output).toContain('Unhandled exception in circuit');
  await page.evaluate('release()');
  await expect.poll(() => recording.hasCrashed).toBe(true);
  const failures = probe.messages.flatMap((message) => (message.kind === 'failure' ? message.failure : []));
  expect(failures).toMatchObject([{ type: 'NotSupportedException', componentType: 'Causes' }]);
});

test('a batch whose record has not come when the page leaves is still recorded', async () => {
  const { page, recording } = await open('server-net10', '/frames');
  await page.evaluate(`{
    const leave = (_, observer) => (observer.disconnect(), dispatchEvent(new Event('pagehide')));
    new MutationObserver(leave).observe(app, { subtree: true, childList: true });
    flip.click();
  }`);
  await expect.poll(() => recording.pages.size).toBe(0);
  expect(recording.batch(2)).toMatchObject({ trigger: { event: 'click' }, editCount: 11 });
});

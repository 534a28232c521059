// Needs: net10 server-net10
import { describe, expect, test, vi } from 'vitest';
import type { Probe } from '../support/probe.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

/** As a test runner's paused clock does. */
const PAUSE = `{
  const time = performance.now();
  window.performance = { now: () => time };
  window.setTimeout = () => 0;
}`;

let requests = 1000;

/** Gives what is sent up to the answer. It waits for nothing first, and uses none of the page's timers. */
async function sentForRecheck(probe: Probe) {
  const request = ++requests;
  const from = probe.messages.length;
  await probe.send({ kind: 'recheck', request });
  const answerAt = () => probe.messages.findIndex((each) => each.kind === 'answer' && each.request === request);
  await vi.waitUntil(() => answerAt() >= 0, 20_000);
  return probe.messages.slice(from, answerAt()).filter(({ kind }) => kind === 'leaks' || kind === 'answer');
}

const click = (probe: Probe, selector: string) => probe.page.$eval(selector, (each) => (each as HTMLElement).click());

describe.each(['running', 'paused'])('with a %s clock', (clock) => {
  test.each(['net10', 'net10?dotnet', 'server-net10'])('a recheck on %s answers once all is told', async (name) => {
    const [app, query = ''] = name.split(/(?=\?)/);
    const probe = await open(app!, `/hold${query}`, () => Promise.resolve());
    if (clock === 'paused') await probe.page.evaluate(PAUSE);

    await click(probe, '#dismiss');
    await vi.waitUntil(() => probe.page.evaluate(`!document.querySelector('i')`), 20_000);
    await sentForRecheck(probe);
    const leaks = probe.messages.filter((each) => each.kind === 'leaks');
    expect(leaks).toMatchObject([{ subscriptions: [{ service: 'Bell', event: 'Rung' }] }]);
    expect(await sentForRecheck(probe)).toEqual([]);

    const before = probe.messages.length;
    await click(probe, '#restock');
    await vi.waitUntil(async () => !(await probe.page.evaluate('__renderscope.isBusy(0, 20000)')), 20_000);
    await sentForRecheck(probe);
    const late = probe.messages.slice(before).flatMap((each) => (each.kind === 'answer' && each.late ? each : []));
    expect(late.map(({ values }) => values!.fields!.find((field) => field.name === 'edition')?.value.text)).toEqual([
      '1',
    ]);
    expect(await sentForRecheck(probe)).toEqual([]);
  });
});

// Needs: server-net*
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SERVER_BUILDS } from '../../scripts/apps/fixtures.ts';
import { appUrl } from '../support/app-url.ts';
import { shows } from '../support/corpus.ts';
import { launchSite } from '../support/fixture-server.ts';
import { ONCE } from '../support/retries.ts';
import { spansIn } from '../../analysis/budget/budget.ts';
import { useSiteTabs } from '../support/site.ts';

// The .NET part among the other things that an app has: EF Core's pool, OpenTelemetry, and a handler of errors.

const openTab = useSiteTabs();

async function site(framework: number, env = {}) {
  const server = await launchSite(framework, env);
  onTestFinished(() => server.close());
  return server.url;
}

describe.each(SERVER_BUILDS)('on .NET $framework', ({ framework, name }) => {
  test('a pooled context is heard after commands that nobody recorded', ONCE, async () => {
    const url = await site(framework);
    const tab = await openTab(url);
    const queries = () => spansIn(tab.recording).filter(({ kind }) => kind === 'sql');
    const visitUnrecorded = async () =>
      expect(await (await fetch(`${url}/site/cellar`)).text()).toContain('66 bottles');

    await visitUnrecorded();
    await tab.load('cellar');
    expect(queries()).toHaveLength(12);

    await visitUnrecorded();
    await tab.load('live-cellar');
    await shows(tab.page, '66 bottles');
    await tab.flush();
    expect(queries()).toHaveLength(24);

    await tab.send({ kind: 'detach' });
    await tab.page.click('#count');
    await shows(tab.page, '132 bottles');
    await tab.send({ kind: 'attach' });
    await tab.flush();
    await tab.handled('#count');
    await tab.recheck();
    await tab.until(() => queries().length >= 36);
    expect(queries().map(({ owner }) => owner?.caller?.method)).toEqual(Array(36).fill('StockTaking.Count'));
  });

  test.each(['', '?poll'])('a circuit that crashes gives the page no error of ours %s', ONCE, async (query) => {
    const tab = await openTab('');
    await tab.page.goto(appUrl(name, `/causes${query}`));
    await tab.page.locator('#crash').click();
    await tab.until(() => tab.recording.hasCrashed);
    const { error } = await tab.ask(0);
    await tab.send({ kind: 'detach' });
    await tab.flush();
    expect(tab.errors).toEqual([]);
    expect(error).toBe('the connection to the server is down');
  });
});

/** The spans that the app exports for one visit, with two clicks. */
async function spansOfVisit(url: string, isRecorded: boolean): Promise<string[]> {
  const tab = await openTab(url, { asks: isRecorded });
  await tab.page.goto(`${url}/site/live-cellar`);
  await shows(tab.page, '66 bottles');
  await tab.page.click('#count');
  await shows(tab.page, '132 bottles');
  await tab.page.click('#label');
  await shows(tab.page, 'labelled');
  await tab.recheck();
  expect([tab.recording.responses.all.length, tab.all('StockTaking').length]).toEqual(isRecorded ? [1, 1] : [0, 0]);
  await tab.page.goto('about:blank');
  const names = await vi.waitFor(async () => {
    const all = (await (await fetch(`${url}/api/spans`)).json()) as string[];
    expect(all).toContain('OnDisconnectedAsync');
    return all;
  }, 30_000);
  // How a connection ends, and when, differs from visit to visit.
  return names.filter((each) => !/^\/(api|_blazor)/.test(each)).sort();
}

test.each([10, 11])('on .NET %i, OpenTelemetry exports the same spans as without the .NET part', async (framework) => {
  const without = await spansOfVisit(
    await site(framework, { Telemetry: 'true', RenderScope__Enabled: 'false' }),
    false,
  );
  expect(without).toEqual(expect.arrayContaining(['BeginInvokeDotNetFromJS', 'EndInvokeJSFromDotNet']));
  expect(await spansOfVisit(await site(framework, { Telemetry: 'true' }), true)).toEqual(without);
});

// What the overlay, DevTools and the extension's scripts cost a page.
import type { Page } from 'puppeteer-core';
import { CHANNEL } from '../../protocol/channel.ts';
import { serveHtml } from '../support/serve.ts';
import { clicks } from './clicks.ts';
import { note, sideBySide } from './measure.ts';
import { busyTime, click, type Rig } from './rig.ts';

export async function highlight(rig: Rig) {
  async function frames(isOn: boolean) {
    const { page } = await rig.crowd('net10-trimmed', 5000);
    const panel = await rig.panelOn(page);
    if (isOn) await panel.click('[aria-label="Highlight updates"]');
    return async () => {
      await click(page, '#all');
      const gaps = (await page.evaluate(`(async () => {
        const gaps = [], frame = () => new Promise(requestAnimationFrame);
        for (let began = await frame(), last = began; last < began + 1200; last += gaps.at(-1)) gaps.push((await frame()) - last);
        return gaps;
      })()`)) as number[];
      return { 'ms a frame': 1200 / gaps.length, 'ms in the longest frame': Math.max(...gaps) };
    };
  }
  await sideBySide('The 1.2 s after 5,000 renders, without and with Highlight updates', {
    rounds: 7,
    warmUp: 1,
    baseline: await frames(false),
    measured: await frames(true),
  });
}

/** Chromium's own cost, with nothing recording. The pages are in different browsers, so that they share no process. */
export async function devtools(rig: Rig) {
  async function compare(title: string, load: (isClosed: boolean) => Promise<Page>, selector: string, watched: string) {
    const closed = await load(true);
    const open = await load(false);
    await (await open.openDevTools()).waitForSelector('.root-view');
    await sideBySide(`DevTools closed and open: ${title}`, {
      rounds: 41,
      warmUp: 20,
      baseline: clicks(closed, selector, watched),
      measured: clicks(open, selector, watched),
    });
    await rig.closePages();
  }
  for (const [host, demo, fixture] of [
    ['WebAssembly', 'demo', 'net10-trimmed'],
    ['Server', 'demo-wire', 'bare-server'],
  ]) {
    const grid = (isClosed: boolean) => rig.open(`${rig.urls[demo!]}/mudblazor`, '#mud-remove-0', isClosed);
    const crowd = async (hasExtension: boolean) => (await rig.crowd(fixture!, 5000, { hasExtension })).page;
    await compare(`a sort of the MudBlazor grid, ${host}`, grid, '#mud-sort-price', '#mud-grid tbody');
    await compare(`5,000 trivial renders, ${host}`, crowd, '#all', '#all');
  }
}

export async function plain(rig: Rig) {
  const rows = Array.from(
    { length: 500 },
    (_, row) => `<tr><td><a href="#${row}">Row ${row}</a><td>${row ** 2}<td><input>`,
  );
  const server = await serveHtml(`<script>
    window.heard = 0;
    addEventListener('${CHANNEL.message}', () => heard++);
  </script><h1>A page without Blazor</h1><table>${rows.join('')}</table>`);
  const bare = await rig.open(server.url, 'h1', false);
  const page = await rig.open(server.url, 'h1');
  let lines = 0;
  page.on('console', () => lines++);
  const loads = (each: Page) => async (round: number) => {
    await each.goto(`${server.url}/${round}`);
    await busyTime(each);
    return {
      'ms until loaded': (await each.evaluate(`performance.getEntriesByType('navigation')[0].loadEventEnd`)) as number,
    };
  };
  const against = (what: string, baseline: Page) =>
    sideBySide(`Loading a page of 3,000 elements without Blazor, against ${what}`, {
      rounds: 101,
      warmUp: 5,
      baseline: loads(baseline),
      measured: loads(page),
      targets: baseline === bare ? {} : { 'ms until loaded': 1.02 },
    });
  await against('no extension', bare);
  await rig.withEmptyExtension((empty) => against('an empty extension', empty));
  note(`Log lines: ${lines}. Messages, each of which would open a port: ${await page.evaluate('heard')}`);
  server.close();
}

// What RenderScope costs the app and the page.
import type { Page } from 'puppeteer-core';
import { CHANNEL } from '../../protocol/channel.ts';
import { serveHtml } from '../support/serve.ts';
import { note, sideBySide } from './measure.ts';
import {
  batchesShown,
  busyTime,
  click,
  clickOften,
  dotnetMegabytes,
  heapMegabytes,
  untilShown,
  type Rig,
} from './rig.ts';

const IN_DOM = 'ms until in the DOM';
const DRAWN = 'ms until drawn';

/** Waits for the panel too, so that its work does not fall into the other side's turn. */
const clicks = (page: Page, selector: string, watched?: string, panel?: Page) => async () => {
  const busy = await busyTime(page);
  const batches = panel && (await batchesShown(panel));
  const { inDom, drawn } = await click(page, selector, watched);
  if (panel) await untilShown(panel, batches! + 1).then(() => busyTime(panel));
  return { [IN_DOM]: inDom, [DRAWN]: drawn, 'ms with the work put off': (await busyTime(page)) - busy };
};

async function allAtOnce(rig: Rig, title: string, [bareApp, app]: string[], target: number, isRecording: boolean) {
  const bare = await rig.crowd(bareApp!, 5000, { hasExtension: false });
  const { page } = await rig.crowd(app!, 5000);
  await sideBySide(title, {
    rounds: 41,
    warmUp: 15,
    baseline: clicks(bare.page, '#all'),
    measured: clicks(page, '#all', '#all', isRecording ? await rig.panelOn(page) : undefined),
    targets: { [IN_DOM]: target, [DRAWN]: target },
  });
  return { 'the bare app': bare.page, 'with RenderScope': page };
}

export async function idle(rig: Rig) {
  for (const [host, ...apps] of [
    ['WebAssembly', 'net10-trimmed', 'net10-trimmed'],
    ['Server', 'bare-server', 'server-net10'],
  ]) {
    const pages = await allAtOnce(rig, `No panel, 5,000 renders, ${host}`, apps, 1.02, false);
    for (const [side, page] of Object.entries(pages)) {
      const heaps = [];
      for (let round = 0; round < 3; round++) {
        await clickOften(page, 2000);
        heaps.push(`${(await heapMegabytes(page)).toFixed(2)} and ${(await dotnetMegabytes(page)).toFixed(2)}`);
      }
      note(`Megabytes in the page and .NET after each 2,000 more batches, ${side}: ${heaps.join(', ')}`);
    }
    await rig.closePages();
  }
}

export async function trivial(rig: Rig) {
  await allAtOnce(rig, 'Recording 5,000 trivial renders, WebAssembly', ['net10-trimmed', 'net10-trimmed'], 1.25, true);
  await rig.closePages();
  await allAtOnce(rig, 'Recording 5,000 trivial renders, Server', ['bare-server', 'server-net10'], 1.5, true);
}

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

export async function grid(rig: Rig) {
  for (const [host, bareApp, app] of [
    ['WebAssembly', 'demo', 'demo'],
    ['Server', 'demo-wire', 'demo-server'],
  ]) {
    const bare = await rig.open(`${rig.urls[bareApp!]}/mudblazor`, '#mud-remove-0', false);
    const page = await rig.open(`${rig.urls[app!]}/mudblazor`, '#mud-remove-0');
    await sideBySide(`Recording a sort of the MudBlazor grid, ${host}`, {
      rounds: 61,
      warmUp: 30,
      baseline: clicks(bare, '#mud-sort-price', '#mud-grid tbody'),
      measured: clicks(page, '#mud-sort-price', '#mud-grid tbody', await rig.panelOn(page)),
      targets: { [IN_DOM]: 1.1, [DRAWN]: 1.1 },
    });
    await rig.closePages();
  }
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
      targets: { 'ms until loaded': 1.02 },
    });
  await against('no extension', bare);
  await rig.withEmptyExtension((empty) => against('an empty extension', empty));
  note(`Log lines: ${lines}. Messages, each of which would open a port: ${await page.evaluate('heard')}`);
  server.close();
}

// How the hook and the panel grow with the tree and the recording.
import type { Page } from 'puppeteer-core';
import { CHANNEL } from '../../protocol/channel.ts';
import { note, sideBySide, type Sample } from './measure.ts';
import {
  batchesShown,
  busyTime,
  click,
  dotnetMegabytes,
  heapMegabytes,
  makeBatches,
  untilShown,
  type Rig,
} from './rig.ts';

const HOSTS = { WebAssembly: 'net10-trimmed', Server: 'server-net10' };

export async function one(rig: Rig) {
  const CLICKS = 20;
  async function inTree(app: string, size: number) {
    const { page } = await rig.crowd(app, size, { isHidden: true });
    const panel = await rig.panelOn(page);
    await page.evaluate(`window.sent = []; addEventListener('${CHANNEL.message}', ({ detail }) => sent.push(detail))`);
    return async (): Promise<Sample> => {
      const busy = await busyTime(panel);
      const batches = await batchesShown(panel);
      for (let done = 1; done <= CLICKS; done++)
        await Promise.all([click(page, '#one'), untilShown(panel, batches + done)]);
      const sent = (await page.evaluate('sent.splice(0)')) as string[];
      return {
        'ms in the hook': sent.reduce((sum, json) => sum + (JSON.parse(json).batch?.hookMs ?? 0), 0) / CLICKS,
        'ms in the panel': ((await busyTime(panel)) - busy) / CLICKS,
        'characters sent': sent.join('').length / CLICKS,
      };
    };
  }
  for (const [host, app] of Object.entries(HOSTS)) {
    await sideBySide(`One render among 500 and among 50,000, ${host}`, {
      rounds: 11,
      warmUp: 2,
      baseline: await inTree(app, 500),
      measured: await inTree(app, 50_000),
      targets: { 'ms in the hook': 1.5, 'ms in the panel': 1.5, 'characters sent': 1.5 },
    });
    await rig.closePages();
  }
}

export async function attach(rig: Rig) {
  for (const size of [50_000, 100_000]) {
    for (const [host, app] of Object.entries(HOSTS)) {
      if (host !== (process.env.BENCH_HOST ?? host)) continue;
      const { page } = await rig.crowd(app, size);
      await sideBySide(`The first render of ${size} components, and attaching to them, ${host}`, {
        rounds: 5,
        async baseline() {
          const fresh = await rig.crowd(host === 'Server' ? 'bare-server' : app, size, { hasExtension: false });
          await fresh.page.close();
          return {
            'ms until the tree shows': fresh.firstRender.drawn,
            'ms until values show': fresh.firstRender.drawn,
          };
        },
        async measured() {
          const panel = await rig.panelOn(page);
          const tree = (await panel.evaluate('performance.now()')) as number;
          await panel.evaluate(`document.querySelector('[aria-label="Components"] .row').click()`);
          await panel.waitForSelector('[aria-label="Inspector"] ::-p-text(weighings)');
          const values = (await panel.evaluate('performance.now()')) as number;
          await panel.close();
          await busyTime(page);
          return { 'ms until the tree shows': tree, 'ms until values show': values };
        },
        targets: { 'ms until the tree shows': 0.5 },
      });
      await rig.closePages();
    }
  }
}

/** Each gives the input that a user's action would. `share` goes from 0 to 1. */
const ACTIONS = {
  select: `const rows = list.querySelectorAll('.row'); rows[Math.floor(share * rows.length)].click()`,
  scroll: `list.scrollTop = share * list.scrollHeight; list.dispatchEvent(new Event('scroll'))`,
  search: `search.value = ['Dot', 'Squad', 'o', '#4321', 'Loner'][Math.floor(share * 5)]; search.dispatchEvent(new Event('input'))`,
  'clear the search': `search.value = ''; search.dispatchEvent(new Event('input'))`,
  'jump to a batch': `const slider = document.querySelector('[role=slider]'), { left, width } = slider.getBoundingClientRect();
    slider.dispatchEvent(new PointerEvent('pointerdown', { pointerId: 1, clientX: left + share * width }));
    slider.dispatchEvent(new PointerEvent('pointerup', { pointerId: 1, bubbles: true }))`,
};

export async function browse(rig: Rig) {
  async function recorded(size: number) {
    const { page } = await rig.crowd(HOSTS.WebAssembly, size, { isHidden: true });
    const panel = await rig.panelOn(page);
    await makeBatches(page, panel, size / 10);
    await busyTime(panel);
    await panel.evaluate(`window.longTasks = []; window.lastAction = 'none';
      new PerformanceObserver((list) => longTasks.push(...list.getEntries().map(({ duration }) => duration + ' ms (last action: ' + lastAction + ')'))).observe({ type: 'longtask' })`);
    return panel;
  }
  const uses = (panel: Page) => async (round: number) => {
    const sample: Sample = {};
    for (const [name, action] of Object.entries(ACTIONS)) {
      const busy = await busyTime(panel);
      await panel.evaluate(`setTimeout(() => {
        const [list, search] = ['[aria-label="Components"]', 'input[type=search]'].map((each) => document.querySelector(each));
        const share = ${(round * 0.618) % 1};
        lastAction = '${name}, round ${round}';
        ${action}
      }); new Promise((resolve) => setTimeout(() => requestAnimationFrame(resolve)))`);
      sample[`ms to ${name}`] = (await busyTime(panel)) - busy;
    }
    return sample;
  };
  const small = await recorded(10_000);
  const large = await recorded(100_000);
  await sideBySide('The panel at 10,000 components and 1,000 batches, and at ten times both', {
    rounds: 25,
    baseline: uses(small),
    measured: uses(large),
    targets: Object.fromEntries(Object.keys(ACTIONS).map((name) => [`ms to ${name}`, 2])),
  });
  for (const [size, panel] of Object.entries({ smaller: small, larger: large }))
    note(`Long tasks in the ${size}: ${((await panel.evaluate('longTasks')) as string[]).join(', ') || 'none'}`);
}

export async function memory(rig: Rig) {
  for (const [host, app] of Object.entries(HOSTS)) {
    const { page } = await rig.crowd(app, 500, { isHidden: true });
    const panel = await rig.panelOn(page);
    await page.evaluate(
      `window.sent = 0; addEventListener('${CHANNEL.message}', ({ detail }) => (sent += detail.length))`,
    );
    console.log(`\nMegabytes in the page, .NET and the panel, with the default limit, ${host}`);
    for (let batches = 20_000; batches <= 100_000; batches += 20_000) {
      await makeBatches(page, panel, 20_000);
      const heaps = [await heapMegabytes(page), await dotnetMegabytes(page), await heapMegabytes(panel)];
      const notice = await panel.$eval('.notices', (each) => each.textContent);
      const sent = await page.evaluate('sent');
      note(`${batches} batches, ${sent} characters: ${heaps.map((each) => each.toFixed(1)).join(', ')}. ${notice}`);
    }
    await rig.closePages();
  }
}

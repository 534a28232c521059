import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import { launchBrowser } from '../../cli/browser/launch.ts';
import { launchWithExtension } from '../../cli/browser/open-panel.ts';
import { EXTENSION } from '../../scripts/paths.ts';
import { startApps } from '../support/apps.ts';
import { openPanelWindow } from '../support/panel-window.ts';

/** Listening to the network would slow each socket message. */
const OPTIONS = { defaultViewport: { width: 1280, height: 800 }, protocolTimeout: 900_000, networkEnabled: false };

/** One browser with the extension and one without. DevTools is never open. */
export class Rig {
  private pages: Page[] = [];

  private constructor(
    readonly urls: Record<string, string>,
    private readonly bare: Browser,
    private readonly equipped: { browser: Browser; extensionId: string },
  ) {}

  static async start(urls: Record<string, string>): Promise<Rig> {
    return new Rig(urls, await launchBrowser(OPTIONS), await launchWithExtension(EXTENSION, OPTIONS));
  }

  /** In a window of its own, so that it is always visible. */
  async open(url: string, ready: string, hasExtension = true): Promise<Page> {
    const page = await (hasExtension ? this.equipped.browser : this.bare).newPage({ type: 'window' });
    this.pages.push(page);
    page.setDefaultTimeout(90_000);
    await page.goto(url);
    await page.waitForSelector(ready, { visible: true });
    return page;
  }

  /** In a browser whose extension has the same two content scripts, with nothing in them. */
  async withEmptyExtension(work: (page: Page) => Promise<void>): Promise<void> {
    const folder = mkdtempSync(path.join(tmpdir(), 'renderscope-bench-'));
    cpSync(EXTENSION, folder, { recursive: true });
    for (const script of ['content.js', 'hook.js']) writeFileSync(path.join(folder, script), '');
    const { browser } = await launchWithExtension(folder, OPTIONS);
    await work(await browser.newPage({ type: 'window' })).finally(() => browser.close());
    rmSync(folder, { recursive: true });
  }

  /** With another process of one app, and other browsers. */
  async withTwin(app: string, work: (twin: Rig) => Promise<void>): Promise<void> {
    const apps = await startApps([app]);
    const twin = await Rig.start(apps.urls);
    await work(twin).finally(() => twin.close().then(apps.close));
  }

  async panelOn(page: Page): Promise<Page> {
    const panel = await openPanelWindow(this.equipped, page);
    this.pages.push(panel);
    panel.setDefaultTimeout(90_000);
    await panel.evaluate(`document.querySelector('#tab-components').click()`);
    await panel.waitForSelector('[aria-label="Components"] .row');
    return panel;
  }

  /** A page of the fixture with this many components. A hidden crowd costs the page no layout. */
  async crowd(app: string, size: number, { hasExtension = true, isHidden = false } = {}) {
    const page = await this.open(`${this.urls[app]}/crowd`, '#show', hasExtension);
    if (isHidden) await page.addStyleTag({ content: '#crowd { display: none }' });
    await page.evaluate(`size.value = ${size}; size.dispatchEvent(new Event('change', { bubbles: true }))`);
    return { page, firstRender: await click(page, '#show') };
  }

  async closePages(): Promise<void> {
    for (const page of this.pages.splice(0).reverse()) if (!page.isClosed()) await page.close();
  }

  async close(): Promise<void> {
    await Promise.all([this.bare.close(), this.equipped.browser.close()]);
  }
}

/** From a click until what `watched` holds has changed in the DOM, and until the frame with that has been drawn. */
export const click = (page: Page, selector: string, watched = selector) =>
  page.evaluate(`new Promise((resolve) => {
    const [button, watched] = ${JSON.stringify([selector, watched])}.map((each) => document.querySelector(each));
    const before = watched.textContent;
    const observer = new MutationObserver(() => {
      if (watched.textContent === before) return;
      const inDom = performance.now() - began;
      observer.disconnect();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve({ inDom, drawn: performance.now() - began });
      requestAnimationFrame(() => port2.postMessage(0));
    });
    observer.observe(watched, { subtree: true, childList: true, characterData: true });
    const began = performance.now();
    button.click();
  })`) as Promise<{ inDom: number; drawn: number }>;

/** The milliseconds that a page's main thread has worked so far, once it has nothing more to do. */
export async function busyTime(page: Page) {
  for (let round = 0; round < 2; round++)
    await page.evaluate('new Promise((resolve) => requestIdleCallback(resolve, { timeout: 2000 }))');
  return (await page.metrics()).TaskDuration! * 1000;
}

export const batchesShown = (panel: Page) =>
  panel.evaluate(`Number(document.querySelector('[role=slider]').ariaValueMax)`) as Promise<number>;

export const untilShown = (panel: Page, batches: number) =>
  panel.waitForFunction(`document.querySelector('[role=slider]').ariaValueMax >= ${batches}`, { polling: 'mutation' });

export async function heapMegabytes(page: Page): Promise<number> {
  const session = await page.createCDPSession();
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize / 2 ** 20;
}

/** The live objects of the app's .NET process. */
export async function dotnetMegabytes(page: Page): Promise<number> {
  await click(page, '#weigh');
  return Number(await page.evaluate('parseInt(weigh.textContent)')) / 2 ** 20;
}

/** Each click is one batch. Every tenth changes the tree. */
export const clickOften = (page: Page, count: number) =>
  page.evaluate(`(async () => {
      let onChange;
      const observer = new MutationObserver(() => onChange());
      for (const button of [one, child]) observer.observe(button, { subtree: true, characterData: true });
      for (let index = 0; index < ${count}; index++)
        await new Promise((resolve) => ((onChange = resolve), (index % 10 ? one : child).click()));
      observer.disconnect();
    })()`);

export async function makeBatches(page: Page, panel: Page, count: number): Promise<void> {
  const step = Math.min(count, 500);
  for (let done = 0; done < count; done += step) {
    const before = await batchesShown(panel);
    await clickOften(page, step);
    await untilShown(panel, before + step);
  }
}

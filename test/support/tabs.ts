import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'puppeteer-core';
import { afterAll, beforeAll, vi } from 'vitest';
import { listen } from '../../cli/browser/listen.ts';
import { HOOK, inRoot } from '../../scripts/paths.ts';
import { appUrl } from './app-url.ts';
import { launchLightBrowser } from './light-browser.ts';
import { Probe } from './probe.ts';

const ORACLE = readFileSync(inRoot('test', 'support', 'page-oracle.js'), 'utf8');

type Prepare = (page: Page) => Promise<unknown>;

/** A tab with the hook in it. Each visit gets a probe of its own, which hears only the document that it loads. */
class Tab {
  private probe?: Probe;
  private next?: Probe;
  private document?: string;

  private constructor(
    readonly page: Page,
    private readonly hasOracle: boolean,
  ) {}

  /** The oracle reads the whole page after every batch, which takes time. */
  static async open(browser: Browser, hasOracle: boolean, prepare?: Prepare): Promise<Tab> {
    const tab = new Tab(await browser.newPage(), hasOracle);
    const { page } = tab;
    page.on('pageerror', (error) => tab.probe?.errors.push(String(error)));
    if (hasOracle) await page.evaluateOnNewDocument(ORACLE);
    await listen(page, readFileSync(HOOK, 'utf8'), {
      onEntry(entry) {
        const { message } = entry;
        if (message.kind === 'page' && message.document !== tab.document) {
          tab.probe = tab.next;
          tab.document = message.document;
        }
        tab.probe?.receive(entry);
      },
      onInvalid: (reason) => tab.probe?.errors.push(reason),
    });
    await prepare?.(page);
    return tab;
  }

  async visit(app: string, path: string): Promise<Probe> {
    const probe = new Probe(this.page);
    this.next = probe;
    // A server host has its head before its body.
    probe.appRoot = app.startsWith('demo-') ? 1 : 0;
    await this.page.bringToFront();
    await this.page.goto(URL.canParse(app) ? app + path : appUrl(app, path));
    if (!this.hasOracle) await vi.waitUntil(() => probe.recording.batches.length, { timeout: 90_000, interval: 10 });
    else
      await this.page.waitForFunction(
        `markupAfterBatch.length > 0 || (location.search === '?poll' && document.querySelector('#app *'))`,
        { timeout: 90_000 },
      );
    await probe.flush();
    return probe;
  }
}

/**
 * Gives a file's tests one browser. Opening a page ends the one before it. `app` is a name or a URL, and `prepare` runs
 * before the page loads. Without that a tab is used again, since a new one takes twice as long to start an app.
 */
export function useProbes() {
  let browser: Browser;
  const kept = new Map<boolean, Tab>();
  const passing: Tab[] = [];
  beforeAll(async () => {
    browser = await launchLightBrowser({
      defaultViewport: { width: 1280, height: 900 },
      args: ['--disable-features=BackForwardCache'],
      networkEnabled: false,
    });
  });
  afterAll(() => browser.close());

  async function another(app: string, path: string, prepare?: Prepare, hasOracle = true) {
    passing.push(await Tab.open(browser, hasOracle, prepare));
    return passing.at(-1)!.visit(app, path);
  }
  async function open(app: string, path: string, prepare?: Prepare, hasOracle = true) {
    for (const { page } of passing.splice(0)) await page.close();
    if (prepare) return another(app, path, prepare, hasOracle);
    if (!kept.has(hasOracle)) kept.set(hasOracle, await Tab.open(browser, hasOracle));
    return kept.get(hasOracle)!.visit(app, path);
  }
  return Object.assign(open, { another });
}

import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'puppeteer-core';
import { afterAll, beforeAll, onTestFinished, vi } from 'vitest';
import { interactionsOf } from '../../analysis/interactions/interactions.ts';
import { askForStatic } from '../../cli/browser/ask-for-static.ts';
import { listen } from '../../cli/browser/listen.ts';
import { LIVE } from '../../recording/history.ts';
import { nameOf } from '../../recording/model.ts';
import { WholePage } from '../../recording/whole-page.ts';
import { HOOK } from '../../scripts/paths.ts';
import { launchLightBrowser } from './light-browser.ts';
import { Probe } from './probe.ts';

const PATIENCE = { timeout: 30_000, interval: 5 };

/** One recording of all the documents that a tab loads. */
export class SiteTab extends Probe {
  constructor(
    page: Page,
    private readonly url: string,
  ) {
    super(page);
  }

  get whole() {
    return new WholePage(this.recording, LIVE);
  }

  get lastInteraction() {
    return interactionsOf(this.recording).all.findLast(({ responses }) => responses.length)!;
  }

  named(name: string) {
    return this.whole.rows().flatMap(({ component }) => (nameOf(component) === name ? component : []));
  }

  /** Does something that asks for a page, and waits until all of its response is recorded. */
  async after(action: () => Promise<unknown>) {
    const { recording } = this;
    const before = recording.responses.all.length;
    await action();
    await vi.waitUntil(
      () => recording.responses.all.length > before && recording.pages.get(0)?.staticState === 'here',
      PATIENCE,
    );
    return this.lastInteraction;
  }

  load(path: string) {
    return this.after(() => this.page.goto(`${this.url}/site/${path}`));
  }

  follow(selector: string) {
    return this.after(() => this.page.click(selector));
  }

  until(condition: () => unknown) {
    return vi.waitUntil(condition, PATIENCE);
  }
}

export function useSiteTabs() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchLightBrowser({ defaultViewport: { width: 1280, height: 900 } });
  });
  afterAll(() => browser.close());

  return async (url: string, { asks = true } = {}) => {
    const context = await browser.createBrowserContext();
    onTestFinished(() => context.close());
    const tab = new SiteTab(await context.newPage(), url);
    tab.page.on('pageerror', (error) => tab.errors.push(String(error)));
    await listen(tab.page, readFileSync(HOOK, 'utf8'), {
      onEntry: (entry) => tab.receive(entry),
      onInvalid: (reason) => tab.errors.push(reason),
    });
    if (asks) await askForStatic(tab.page);
    return tab;
  };
}

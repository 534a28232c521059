import type { Browser, ElementHandle, Frame, Page } from 'puppeteer-core';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { launchWithExtension, openPanel, showPanel } from '../../cli/browser/open-panel.ts';
import { EXTENSION } from '../../scripts/paths.ts';
import { resize, settle } from '../../scripts/screenshots/devtools-window.ts';
import { openPanelWindow } from './panel-window.ts';

type Prepare = (page: Page) => Promise<unknown>;
type List =
  | 'Actions'
  | 'Waterfall'
  | 'Components'
  | 'Inspector'
  | 'Batches'
  | 'Renders'
  | 'Edits'
  | 'Frames'
  | 'Estimated frames'
  | 'Providers'
  | 'Consumers'
  | 'Types'
  | 'Findings';
type Match = string | RegExp;

const PATIENCE = { timeout: 45_000, interval: 25 };
const matches = (text: string, match: Match) => (typeof match === 'string' ? text.startsWith(match) : match.test(text));

/** The built extension's panel inside real DevTools, used as a person would use it. */
export class PanelDriver {
  private constructor(
    readonly page: Page,
    readonly devtools: Page,
    readonly frame: Frame,
  ) {}

  static async open(page: Page): Promise<PanelDriver> {
    const { devtools, panel } = await openPanel(page);
    const driver = await PanelDriver.of(page, devtools, panel);
    // Tall, so that the virtual lists hold all that a test reads.
    await driver.resize(1400, 1800);
    return driver;
  }

  /** `devtools` is the window that holds the panel. */
  static async of(page: Page, devtools: Page, panel: Frame): Promise<PanelDriver> {
    await panel.evaluate(`window.errors = [];
      addEventListener('error', (event) => errors.push(event.message));
      addEventListener('unhandledrejection', (event) => errors.push(String(event.reason)));`);
    // It opens on Actions, and most tests begin with the tree.
    await panel.waitForSelector('#tab-interactions[aria-selected="true"]');
    await panel.$eval('#tab-components', (tab) => (tab as HTMLElement).click());
    return new PanelDriver(page, devtools, panel);
  }

  /** Loads a page with the panel open, and waits for the panel to show its first batch. */
  async visit(url: string): Promise<void> {
    await this.page.goto('about:blank');
    await this.frame.waitForSelector('#view > .empty');
    await this.page.goto(url);
    await this.view('Components');
    await this.frame.waitForSelector('[aria-label="Components"] .row', { timeout: 90_000 });
    await this.search('');
  }

  async show(): Promise<void> {
    await showPanel(this.devtools);
    await this.untilPointerArrives();
  }

  async resize(width: number, height: number): Promise<void> {
    await resize(this.devtools, width, height);
    await this.untilPointerArrives();
  }

  /**
   * Until Chromium has drawn the panel's frame in its new place, it gives pointer events to DevTools' own `<iframe>`
   * element, and a click is lost. A move to the frame's far corner shows when that is over.
   */
  private async untilPointerArrives(): Promise<void> {
    const holder = (await this.frame.frameElement())!;
    // Without a new drawing of both, the move could still be routed by the layout from before the change.
    await settle(this.devtools);
    await settle(this.frame);
    await vi.waitFor(async () => {
      const { x, y, width, height } = (await holder.boundingBox())!;
      await this.frame.evaluate(`window.isAtCorner = false;
        onpointermove = (event) => (isAtCorner = Math.hypot(innerWidth - event.x, innerHeight - event.y) < 5);`);
      await this.devtools.mouse.move(x + width - 2, y + height - 2);
      expect(await this.frame.evaluate('isAtCorner'), 'the pointer reaches the panel').toBe(true);
    }, PATIENCE);
  }

  async text(selector: string): Promise<string> {
    const found = await this.frame.$$eval(selector, (all) => all.map((each) => (each as HTMLElement).innerText));
    return found.join(' ').replace(/\s+/g, ' ').trim();
  }

  /** The rows that a list now draws, each as its cells with spaces between. */
  rows(list: List, filter = ''): Promise<string[]> {
    return this.frame.$$eval(`[aria-label="${list}"] .row${filter}`, (rows) =>
      rows.map((row) =>
        [...row.children]
          .map((cell) => cell.textContent)
          .join(' ')
          .replace(/\s+/g, ' ')
          .trim(),
      ),
    );
  }

  /** Waits until the list has a row for each match. A string matches a row's beginning. */
  async expectRows(list: List, ...wanted: Match[]): Promise<void> {
    await vi.waitFor(async () => {
      const rows = await this.rows(list);
      expect(
        wanted.filter((match) => !rows.some((row) => matches(row, match))),
        `missing from:\n${rows.join('\n')}\n`,
      ).toEqual([]);
    }, PATIENCE);
  }

  async row(list: List, match: Match, nth = 0): Promise<ElementHandle> {
    return vi.waitFor(async () => {
      const rows = await this.rows(list);
      const index = rows.flatMap((row, at) => (matches(row, match) ? at : []))[nth];
      expect(index, `${match} is missing from:\n${rows.join('\n')}\n`).toBeDefined();
      return (await this.frame.$$(`[aria-label="${list}"] .row`))[index!]!;
    }, PATIENCE);
  }

  /** Clicks at a row's edge, where there is no link. */
  async pick(list: List, match: Match, nth = 0): Promise<void> {
    const row = await this.row(list, match, nth);
    await row.click({ offset: { x: (await row.evaluate((element) => element.clientWidth)) - 6, y: 8 } });
    await this.frame.waitForFunction((element) => element.ariaSelected === 'true', {}, row);
  }

  async expand(match: Match): Promise<void> {
    await (await (await this.row('Inspector', match)).$('.twisty'))!.click();
  }

  async view(name: string): Promise<void> {
    await this.frame.click(`#tab-${name.toLowerCase()}`);
  }

  press(label: string): Promise<void> {
    return this.frame.locator(`button[aria-label="${label}"], button::-p-text(${label})`).click();
  }

  async search(text: string): Promise<void> {
    await this.frame.locator('input[type="search"]').click({ count: 3 });
    await this.devtools.keyboard.press('Backspace');
    await this.devtools.keyboard.type(text);
  }

  /** Finds a component by search, and selects it. */
  async select(name: string, nth = 0): Promise<void> {
    await this.view('Components');
    await this.search(name);
    await this.pick('Components', `${name} `, nth);
  }

  async batchCount(): Promise<number> {
    return Number(/of (\d+)/.exec(await this.text('.position'))?.[1] ?? 0);
  }

  /** Acts in the app, then shows the batch that this handler began, in the Batches view. */
  async act(action: string | ((page: Page) => Promise<unknown>), handler: string): Promise<void> {
    await this.view('Batches');
    await this.frame.evaluate(`document.querySelector('.stepper .text-button[aria-pressed="false"]')?.click()`);
    const before = await this.batchCount();
    await (typeof action === 'string' ? this.page.locator(action).click() : action(this.page));
    const row = await vi.waitFor(async () => {
      const rows = await this.rows('Batches');
      const found = rows.find((text) => parseInt(text) > before && text.includes(handler));
      expect(found, `${handler} is missing from:\n${rows.join('\n')}\n`).toBeDefined();
      return found!;
    }, PATIENCE);
    await this.pick('Batches', row);
  }

  /** Picks a render of the current batch, and gives its edits without the steps. */
  async changesOf(component: string, nth = 0): Promise<string[]> {
    await this.pick('Renders', new RegExp(`^(. )?${component} `), nth);
    await this.view('edits');
    return this.rows('Edits', ':not(.is-step)');
  }

  async goLive(): Promise<void> {
    await this.devtools.keyboard.press('l');
    await this.frame.waitForSelector('.stepper .text-button[aria-pressed="true"]');
  }
}

/** Gives a file's tests one browser with the extension. After each test it checks that no panel has thrown. */
export function useExtension() {
  const state = {} as { browser: Browser; extensionId: string };
  const panels: PanelDriver[] = [];
  beforeAll(
    async () => void Object.assign(state, await launchWithExtension(EXTENSION, { args: ['--window-size=1400,1000'] })),
  );
  afterAll(() => state.browser.close());
  afterEach(async () => {
    for (const { frame, page, devtools } of panels) {
      if (!page.isClosed() && !devtools.isClosed()) expect(await frame.evaluate('errors.splice(0)')).toEqual([]);
    }
  });

  /** A tab that lasts as long as the test. `prepare` runs before it loads. */
  async function openPage(url: string, ready: string, prepare?: Prepare, type: 'tab' | 'window' = 'tab') {
    const page = await state.browser.newPage({ type });
    onTestFinished(() => page.close());
    await prepare?.(page);
    await page.goto(url);
    await page.waitForSelector(ready);
    return page;
  }

  return Object.assign(state, {
    openPage,
    /** Opens a page, and then the panel in a window of its own, which is quicker than DevTools. */
    async watch(url: string, ready: string, prepare?: Prepare) {
      const page = await openPage(url, ready, prepare, 'window');
      const window = await openPanelWindow(state, page);
      onTestFinished(() => window.close());
      await window.setViewport({ width: 1400, height: 1800 });
      await window.waitForSelector('[role="tablist"]');
      panels.push(await PanelDriver.of(page, window, window.mainFrame()));
      return panels.at(-1)!;
    },
    async openPanel(page: Page) {
      panels.push(await PanelDriver.open(page));
      return panels.at(-1)!;
    },
  });
}

import type { Browser, KeyInput, Locator, Page } from 'puppeteer-core';
import { messageOf } from '../../common/error-message.ts';
import { Recording } from '../../recording/recording.ts';
import { launchBrowser } from '../browser/launch.ts';
import { checkAddress } from '../browser/page-advice.ts';
import { recordPage, type Continuation } from '../browser/record-page.ts';
import { PageGone, type Outcome } from '../browser/settle.ts';
import { readHook } from '../files/installation.ts';
import { InputError } from '../input-error.ts';
import { isAllowed, refusalOf } from './allowed-hosts.ts';
import { SharedCopy } from './shared-copy.ts';

export const ACTIONS = ['click', 'fill', 'press', 'hover', 'navigate', 'wait'] as const;

export interface Action {
  action: (typeof ACTIONS)[number];
  target?: string;
  value?: string;
}

/** A handler that awaits a dialog's answer must not keep the agent from giving that. */
const PATIENCE = { quietMs: 400, limitMs: 30_000, pendingMs: 4000 };
const TARGET_MS = 5000;

const selectorOf = (target: string): string =>
  target.startsWith('text=') ? `::-p-text(${JSON.stringify(target.slice('text='.length))})` : target;

/** The headless browser that an agent drives. It shows one page at a time, and only allowed hosts. */
export class LivePage {
  /** The last address that the page tried to reach, and was not allowed to. */
  private blocked: string | undefined;
  private browser: Browser | undefined;
  private current: { page: Page; proceed: Continuation; ended: AbortController } | undefined;

  constructor(
    private readonly allowedHosts: readonly string[],
    /** In bytes, for each page's history. */
    private readonly memoryLimit: number,
  ) {}

  /** Cookies last from one page to the next, so that a sign-in does. */
  async open(url: string, cancelled: AbortSignal): Promise<SharedCopy> {
    this.check(url);
    this.current?.ended.abort();
    await this.current?.page.close().catch(() => undefined);
    this.current = undefined;
    this.blocked = undefined;
    const page = await (await this.launched()).newPage();
    page.on('dialog', (dialog) => void dialog.accept().catch(() => undefined));
    // The recording and its copy share the limit.
    const recording = new Recording(this.memoryLimit / 2);
    const copy = new SharedCopy(recording);
    const ended = new AbortController();
    try {
      cancelled.throwIfAborted();
      const proceed = await recordPage(page, recording, {
        url,
        hookScript: await readHook(),
        ...PATIENCE,
        signal: ended.signal,
        onEntry: () => copy.keepUp(),
      });
      this.current = { page, proceed, ended };
      return copy;
    } catch (error) {
      await page.close().catch(() => undefined);
      throw this.explained(error);
    }
  }

  async act(action: Action, cancelled: AbortSignal): Promise<Outcome> {
    const { current } = this;
    if (!current) throw new InputError('no page is open. Call open with a url first');
    this.blocked = undefined;
    try {
      const outcome = await current.proceed(() => this.perform(current.page, action, cancelled));
      if (this.blocked) throw new InputError('blocked');
      return outcome;
    } catch (error) {
      throw this.explained(error);
    }
  }

  async close(): Promise<void> {
    this.current?.ended.abort();
    await this.browser?.close();
  }

  private check(url: string): void {
    checkAddress(url);
    if (!isAllowed(url, this.allowedHosts)) throw new InputError(refusalOf(url));
  }

  private explained(error: unknown): unknown {
    if (this.blocked) return new InputError(`the page led elsewhere: ${refusalOf(this.blocked)}. Call open to go back`);
    return error instanceof PageGone ? new InputError('the browser died. Call open again') : error;
  }

  private async launched(): Promise<Browser> {
    if (this.browser?.connected) return this.browser;
    this.browser = await launchBrowser({
      defaultViewport: { width: 1280, height: 800 },
      downloadBehavior: { policy: 'deny' },
      args: ['--allow-insecure-localhost'],
    });
    // For the whole browser, so that redirects, frames and new windows are held to it too.
    const session = await this.browser.target().createCDPSession();
    session.on('Fetch.requestPaused', ({ requestId, request: { url } }) => {
      const mayOpen = isAllowed(url, this.allowedHosts);
      if (!mayOpen) this.blocked = url;
      const answer = mayOpen
        ? session.send('Fetch.continueRequest', { requestId })
        : session.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' });
      answer.catch(() => undefined);
    });
    await session.send('Fetch.enable', { patterns: [{ resourceType: 'Document' }] });
    return this.browser;
  }

  private async perform(page: Page, { action, target, value }: Action, signal: AbortSignal): Promise<unknown> {
    signal.throwIfAborted();
    function needed(name: string, given: string | undefined): string {
      if (given === undefined) throw new InputError(`${action} needs a ${name}. Call again with one`);
      return given;
    }
    const located = (): Locator<Element> => page.locator(selectorOf(needed('target', target))).setTimeout(TARGET_MS);
    try {
      switch (action) {
        case 'click':
          return await located().click({ signal });
        case 'hover':
          return await located().hover({ signal });
        case 'fill':
          return await located().fill(needed('value', value), { signal });
        case 'press':
          if (target) await page.focus(selectorOf(target));
          signal.throwIfAborted();
          return await page.keyboard.press(needed('value', value) as KeyInput);
        case 'navigate': {
          const { href } = new URL(needed('value', value), page.url());
          this.check(href);
          return await page.goto(href);
        }
        case 'wait':
          return target && (await located().wait({ signal }));
      }
    } catch (error) {
      if (error instanceof InputError) throw error;
      const isMissing = error instanceof Error && error.name === 'TimeoutError' && target;
      const why = isMissing ? `nothing visible and enabled matches ${target}` : messageOf(error).split('\n')[0];
      throw new InputError(`${action} failed: ${why}. Call act with action "wait" to list the page's controls`);
    }
  }
}

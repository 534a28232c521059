import type { Page } from 'puppeteer-core';
import { CHANNEL } from '../protocol/channel.ts';
import type { Entry } from '../protocol/messages.ts';
import { parseMessage, ProtocolError } from '../protocol/validate.ts';

const BINDING = '__renderscopeDeliver';

/** Stands in for the extension's content script. A frame other than the top one picks its own number. */
const RELAY = `(() => {
  const frame = window.top === window ? 0 : 1 + Math.floor(Math.random() * 2 ** 48);
  const deliver = (json) => void window.${BINDING}(frame, json);
  let hasSpoken = false;
  addEventListener(${JSON.stringify(CHANNEL.message)}, (event) => {
    event.preventDefault();
    hasSpoken = true;
    deliver(event.detail);
  });
  addEventListener('pagehide', () => hasSpoken && deliver('{"kind":"left"}'));
})();`;

export interface Listener {
  onEntry(entry: Entry): void;
  /** The page sent something that is not a message of the hook. */
  onInvalid(reason: string): void;
}

/** Runs the hook in every document that the page loads from now on, and passes on what it sends. */
export async function listen(page: Page, hookScript: string, listener: Listener): Promise<void> {
  await page.exposeFunction(BINDING, (frame: unknown, json: unknown) => {
    try {
      if (!Number.isSafeInteger(frame) || (frame as number) < 0) throw new ProtocolError('it names no frame');
      listener.onEntry({ frame: frame as number, message: parseMessage(json) });
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      listener.onInvalid(error.message);
    }
  });
  await page.evaluateOnNewDocument(`${RELAY}\n${hookScript}`);
}

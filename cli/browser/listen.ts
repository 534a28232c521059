import { CHANNEL } from '../../protocol/channel.ts';
import { MessageReader } from '../../protocol/message-reader.ts';
import type { Entry } from '../../protocol/messages.ts';
import { ProtocolError } from '../../protocol/validate.ts';
import { EventWatchdog } from '../../recording/event-watchdog.ts';
import { bytesFor } from '../../recording/memory.ts';
import type { TestPage } from '../api/api-types.ts';

const BINDING = '__renderscopeDeliver';

/** Stands in for the extension's content script. A frame other than the top one picks its own number. */
const RELAY = `(() => {
  const frame = window.top === window ? 0 : 1 + Math.floor(Math.random() * 2 ** 48);
  const deliver = (json) => void window.${BINDING}(frame, json);
  let hasSpoken = false;
  addEventListener(${JSON.stringify(CHANNEL.otherReader)}, (event) => event.preventDefault());
  addEventListener(${JSON.stringify(CHANNEL.message)}, (event) => {
    event.preventDefault();
    // Only now, so that it comes after the hook's own listener, which sends what is left.
    if (!hasSpoken) addEventListener('pagehide', () => deliver('{"kind":"left"}'));
    hasSpoken = true;
    deliver(event.detail);
  });
})();`;

export interface Listener {
  /** `size` is an estimate of the bytes that it takes in a recording. */
  onEntry(entry: Entry, size: number): void;
  /** The page sent something that is not a message of the hook. */
  onInvalid(reason: string): void;
}

/** Runs the hook in every document that the page loads from now on, and passes on what it sends. */
export async function listen(page: TestPage, hookScript: string, listener: Listener): Promise<void> {
  const watchdog = new EventWatchdog((entry) => listener.onEntry(entry, 0));
  const reader = new MessageReader();
  await page.exposeFunction(BINDING, (frame: unknown, json: unknown) => {
    try {
      if (!Number.isSafeInteger(frame) || (frame as number) < 0) throw new ProtocolError('it names no frame');
      const received = reader.read(frame as number, json);
      if (!received) return;
      const { message } = received;
      // Nobody is looking, and the whole snapshot follows.
      if (message.kind === 'renderer' && message.info.isOutline) return;
      const entry = { frame: frame as number, message };
      watchdog.note(entry);
      listener.onEntry(entry, bytesFor(received));
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      listener.onInvalid(error.message);
    }
  });
  const script = `${RELAY}\n${hookScript}`;
  await ('addInitScript' in page ? page.addInitScript(script) : page.evaluateOnNewDocument(script));
}

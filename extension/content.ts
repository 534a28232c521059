// Relays between the hook and the background. It opens a port only when the hook has something to say.
import browser from 'webextension-polyfill';
import { CHANNEL, type Command } from '../protocol/channel.ts';
import { messageOf } from '../protocol/errors.ts';
import { PAGE_PORT, type TabRequest } from './wire.ts';

let port: browser.Runtime.Port | undefined;

function tellHook(command: Command): void {
  window.dispatchEvent(new CustomEvent(CHANNEL.command, { detail: JSON.stringify(command) }));
}

function hangUp(): void {
  port?.disconnect();
  port = undefined;
  tellHook({ kind: 'detach' });
}

function connect(): browser.Runtime.Port {
  const opened = browser.runtime.connect({ name: PAGE_PORT });
  opened.onMessage.addListener((command) => tellHook(command as Command));
  // The background hangs up when no panel is open on this tab.
  opened.onDisconnect.addListener(() => {
    void browser.runtime.lastError;
    if (port === opened) hangUp();
  });
  return opened;
}

function relay(event: Event): void {
  try {
    (port ??= connect()).postMessage((event as CustomEvent<unknown>).detail);
    event.preventDefault();
  } catch (error) {
    // Leaving the event uncancelled stops the hook. The message was too large, or the extension has been reloaded.
    try {
      port?.postMessage(JSON.stringify({ kind: 'fault', message: messageOf(error) }));
    } catch {
      port = undefined;
    }
  }
}

/** The hook answers before `dispatchEvent` returns. */
function askStatus(): unknown {
  let status: unknown;
  const keep = (event: Event): void => void (status = (event as CustomEvent<unknown>).detail);
  window.addEventListener(CHANNEL.status, keep);
  tellHook({ kind: 'status' });
  window.removeEventListener(CHANNEL.status, keep);
  return status;
}

window.addEventListener(CHANNEL.message, relay);
window.addEventListener('pagehide', () => port && hangUp());

browser.runtime.onMessage.addListener((message: unknown): Promise<unknown> | undefined => {
  const request = message as TabRequest;
  if (request.kind === 'wake') {
    if (!port) tellHook({ kind: 'attach' });
    return window.top === window ? Promise.resolve(port !== undefined) : undefined;
  }
  const status = askStatus();
  const hasBlazor = typeof status === 'string' && !status.startsWith('{"state":"none"');
  return hasBlazor || !request.onlyWithBlazor ? Promise.resolve(status) : undefined;
});

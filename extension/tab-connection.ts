import browser from 'webextension-polyfill';
import type { Connection, ConnectionEvents } from '../protocol/connection.ts';
import { elementsLink } from './elements-panel.ts';
import { PANEL_PORT, type FromPanel, type ToPanel } from './port-messages.ts';

/** Chrome stops a service worker that has had no message for 30 s. */
const PING_MS = 20_000;
const RECONNECT_MS = 100;

/** The panel's line to a tab, through the background. It reconnects when the browser restarts that worker. */
export function connectToTab(tabId: number, isInDevTools = false): Connection {
  let port: browser.Runtime.Port | undefined;

  const post = (message: FromPanel): void => port?.postMessage(message);

  function connect(events: ConnectionEvents): void {
    try {
      port = browser.runtime.connect({ name: PANEL_PORT + tabId });
    } catch {
      return events.onUnreachable('extension');
    }
    const partial = new Map<number, string>();
    port.onMessage.addListener((raw) => {
      const message = raw as ToPanel;
      if (message.kind === 'unreachable') return events.onUnreachable('page');
      const { frame } = message;
      const before = partial.get(frame) ?? '';
      partial.delete(frame);
      if (message.kind === 'left') events.onLeft(frame);
      else if (message.kind === 'mark') post({ kind: 'confirm' });
      else if (message.kind === 'behind') events.onBehind?.();
      // A panel that opens amid a message's pieces leaves that message out, and gets a snapshot next.
      else if (message.kind === 'piece' && message.start === before.length) {
        const json = before + message.text;
        if (json.length < message.length) partial.set(frame, json);
        else events.onMessage(frame, json);
      }
    });
    port.onDisconnect.addListener(() => {
      port = undefined;
      setTimeout(() => connect(events), RECONNECT_MS);
    });
  }

  return {
    open(events) {
      connect(events);
      setInterval(() => post({ kind: 'ping' }), PING_MS);
    },
    send: (command, frame) => post({ kind: 'command', command, frame }),
    reloadPage: () => post({ kind: 'reload' }),
    viewer: async () => {
      const response = await fetch(browser.runtime.getURL('viewer.json'));
      return response.json() as Promise<never>;
    },
    manual: browser.runtime.getURL('findings.html'),
    editorPage: browser.runtime.getURL('open-in-editor.html'),
    ...(isInDevTools && {
      openWindow: () => post({ kind: 'window' }),
      openUrl: (url) => post({ kind: 'url', url }),
      elements: elementsLink(),
    }),
  };
}

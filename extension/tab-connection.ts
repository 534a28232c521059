import browser from 'webextension-polyfill';
import type { Connection, ConnectionEvents } from '../protocol/connection.ts';
import { elementsLink } from './elements.ts';
import { PANEL_PORT, type FromPanel, type ToPanel } from './wire.ts';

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
    port.onMessage.addListener((raw) => {
      const message = raw as ToPanel;
      if (message.kind === 'message') events.onMessage(message.frame, message.json);
      else if (message.kind === 'left') events.onLeft(message.frame);
      else events.onUnreachable('page');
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
    viewer: async () => (await fetch(browser.runtime.getURL('viewer.json'))).json() as Promise<never>,
    manual: browser.runtime.getURL('findings.html'),
    ...(isInDevTools && {
      openWindow: () => post({ kind: 'window' }),
      openUrl: (url) => post({ kind: 'url', url }),
      elements: elementsLink(),
    }),
  };
}

// Relays between the hook and the background. It opens a port only when the hook has something to say.
import type { Runtime } from 'webextension-polyfill';
import { CHANNEL, LONGEST_MESSAGE, type Command } from '../protocol/channel.ts';
import { Flow } from './flow.ts';
import { PAGE_PORT, type TabRequest, type ToPage } from './port-messages.ts';

/** Firefox has this too. The polyfill would take longer to start, on every page, than all of this script. */
declare const chrome: { runtime: Runtime.Static };

interface BackgroundConnection {
  port: Runtime.Port;
  flow: Flow;
}

let connection: BackgroundConnection | undefined;
/** No panel is open, and the hook goes on for another reader. Its messages must not open a port each. */
let isBystander = false;

/** A test or the command is recording this page. */
const hasOtherReader = (): boolean => !window.dispatchEvent(new Event(CHANNEL.otherReader, { cancelable: true }));

/** A panel must not stop another reader's recording, nor replace its cookie for static pages with one that ends sooner. */
function tellHook(wanted: Command): void {
  if (wanted.kind === 'static' && hasOtherReader()) return;
  const command: Command = wanted.kind === 'detach' && hasOtherReader() ? { kind: 'release' } : wanted;
  window.dispatchEvent(new CustomEvent(CHANNEL.command, { detail: JSON.stringify(command) }));
}

function hangUp(): void {
  const port = connection?.port;
  tellHook({ kind: 'detach' });
  connection = undefined;
  isBystander = hasOtherReader();
  port?.disconnect();
}

function leave(): void {
  if (connection) hangUp();
}

function connect(): BackgroundConnection {
  // Only now, so that it comes after the hook's own listener, which sends what is left.
  window.addEventListener('pagehide', leave);
  const port = chrome.runtime.connect({ name: PAGE_PORT });
  const flow = new Flow((message) => port.postMessage(message));
  port.onMessage.addListener((raw) => {
    const message = raw as ToPage;
    if (message.kind !== 'confirm') tellHook(message);
    else if (flow.confirm()) tellHook({ kind: 'attach' });
  });
  // The background hangs up when no panel is open on this tab.
  port.onDisconnect.addListener(() => {
    // Reading the error keeps the browser from logging it as unchecked.
    void chrome.runtime.lastError;
    if (connection?.port === port) hangUp();
  });
  return { port, flow };
}

/** The hook stops when no reader cancels the event. */
function relay(event: Event): void {
  const { detail } = event as CustomEvent<unknown>;
  if (typeof detail !== 'string' || isBystander) return;
  try {
    connection ??= connect();
    const { flow } = connection;
    const message = `a message of ${detail.length} characters is above the limit of ${LONGEST_MESSAGE}`;
    if (detail.length > LONGEST_MESSAGE) flow.send(JSON.stringify({ kind: 'fault', message }));
    else if (flow.send(detail)) event.preventDefault();
  } catch {
    // The background has stopped, or the extension has been reloaded.
    connection = undefined;
  }
}

/** The hook answers before `dispatchEvent` returns. */
function askStatus(): unknown {
  let status: unknown;
  const keep = (event: Event): void => {
    status = (event as CustomEvent<unknown>).detail;
  };
  window.addEventListener(CHANNEL.status, keep);
  tellHook({ kind: 'status' });
  window.removeEventListener(CHANNEL.status, keep);
  return status;
}

window.addEventListener(CHANNEL.message, relay);

chrome.runtime.onMessage.addListener(((message, _, respond) => {
  const request = message as TabRequest;
  if (request.kind === 'wake') {
    isBystander = false;
    if (!connection) tellHook({ kind: 'attach' });
    if (window.top === window) respond(connection !== undefined);
  } else {
    const status = askStatus();
    const hasBlazor = typeof status === 'string' && !status.startsWith('{"state":"none"');
    if (hasBlazor || !request.onlyWithBlazor) respond(status);
  }
}) as Runtime.OnMessageListenerCallback);

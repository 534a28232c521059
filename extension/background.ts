// Joins the frames of a tab to the panels open on it. It holds nothing that a restart would lose.
import browser from 'webextension-polyfill';
import { openPanelWindow } from './panel-window.ts';
import {
  PAGE_PORT,
  PANEL_PORT,
  type FromPage,
  type FromPanel,
  type TabRequest,
  type ToPanel,
} from './port-messages.ts';

type Port = browser.Runtime.Port;

interface Tab {
  /** With what to call as each confirms its marks, oldest first. */
  panels: Map<Port, (() => void)[]>;
  frames: Map<number, Port>;
}

/** Only tabs with a panel are here. */
const tabs = new Map<number, Tab>();

function tellPanels(tabId: number, message: ToPanel): void {
  for (const panel of tabs.get(tabId)?.panels.keys() ?? []) panel.postMessage(message);
}

async function wake(tabId: number): Promise<void> {
  const request: TabRequest = { kind: 'wake' };
  const hasAnswered = await browser.tabs.sendMessage(tabId, request).catch(() => false);
  if (!hasAnswered && !tabs.get(tabId)?.frames.has(0)) tellPanels(tabId, { kind: 'unreachable' });
}

/** A page with Blazor calls by itself. This reaches the others, and those restored from the page cache. */
function onTabUpdated(tabId: number, change: browser.Tabs.OnUpdatedChangeInfoType): void {
  if (change.status === 'complete' && tabs.has(tabId)) void wake(tabId);
}

function addFrame(port: Port, tabId: number, frame: number): void {
  const tab = tabs.get(tabId);
  if (!tab) return port.disconnect();
  tab.frames.set(frame, port);
  const isCurrent = (): boolean => tabs.get(tabId)?.frames.get(frame) === port;
  port.onMessage.addListener((raw) => {
    const message = raw as FromPage;
    if (!isCurrent()) return;
    tellPanels(tabId, { ...message, frame });
    if (message.kind !== 'mark') return;
    const confirmations = [...tab.panels.values()].map(
      (openMarks) => new Promise<void>((resolve) => openMarks.push(resolve)),
    );
    void Promise.all(confirmations).then(() => {
      if (isCurrent()) port.postMessage({ kind: 'confirm' });
    });
  });
  port.onDisconnect.addListener(() => {
    // Reading the error keeps the browser from logging it as unchecked.
    void browser.runtime.lastError;
    if (!isCurrent()) return;
    tab.frames.delete(frame);
    tellPanels(tabId, { kind: 'left', frame });
  });
}

function addPanel(port: Port, tabId: number): void {
  // Listening only while a panel is open keeps ordinary browsing from waking this worker.
  if (!tabs.size) browser.tabs.onUpdated.addListener(onTabUpdated);
  const tab: Tab = tabs.get(tabId) ?? { panels: new Map(), frames: new Map() };
  const openMarks: (() => void)[] = [];
  tabs.set(tabId, tab);
  tab.panels.set(port, openMarks);

  port.onMessage.addListener((raw) => {
    const message = raw as FromPanel;
    if (message.kind === 'confirm') openMarks.shift()?.();
    // Firefox gives a DevTools page neither tabs nor windows.
    if (message.kind === 'reload') void browser.tabs.reload(tabId);
    if (message.kind === 'window') void openPanelWindow(tabId);
    if (message.kind === 'url') browser.tabs.create({ url: message.url }).catch(() => undefined);
    if (message.kind !== 'command') return;
    for (const [frame, page] of tab.frames) {
      const target = message.frame ?? frame;
      if (target === frame) page.postMessage(message.command);
    }
  });
  port.onDisconnect.addListener(() => {
    tab.panels.delete(port);
    for (const confirm of openMarks) confirm();
    if (tab.panels.size) return;
    for (const page of tab.frames.values()) page.disconnect();
    tabs.delete(tabId);
    if (!tabs.size) browser.tabs.onUpdated.removeListener(onTabUpdated);
  });

  for (const page of tab.frames.values()) page.postMessage({ kind: 'attach' });
  void wake(tabId);
}

browser.runtime.onConnect.addListener((port) => {
  const { tab, frameId = 0, url = '' } = port.sender ?? {};
  // A page's tab comes from the browser, and only the extension's own pages may name one.
  const isOwnPage = url.startsWith(browser.runtime.getURL(''));
  if (port.name === PAGE_PORT && tab?.id !== undefined) addFrame(port, tab.id, frameId);
  else if (port.name.startsWith(PANEL_PORT) && isOwnPage) addPanel(port, Number(port.name.slice(PANEL_PORT.length)));
  else port.disconnect();
});

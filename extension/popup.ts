import browser from 'webextension-polyfill';
import { mountPopup } from '../panel/popup/popup.tsx';
import type { PageStatus } from '../protocol/messages.ts';
import { parseStatus } from '../protocol/validate.ts';
import { openPanelWindow } from './panel-window.ts';
import type { TabRequest } from './port-messages.ts';

/** A frame with Blazor answers first. Failing that, the top frame says that there is none. */
async function statusOf(tabId: number): Promise<PageStatus> {
  const ask = (onlyWithBlazor: boolean, frameId?: number): Promise<unknown> =>
    browser.tabs.sendMessage(tabId, { kind: 'status', onlyWithBlazor } satisfies TabRequest, { frameId });
  return parseStatus((await ask(true)) ?? (await ask(false, 0)));
}

const [tab] = await browser.tabs.query({ active: true, currentWindow: true });
const tabId = tab?.id ?? -1;
const status = await statusOf(tabId).catch(() => undefined);
mountPopup(document.body, status, () => void openPanelWindow(tabId));

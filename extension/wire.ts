import type { Command } from '../protocol/channel.ts';

// What the extension's own parts say to each other. The hook's messages pass through as unread JSON.

export const PAGE_PORT = 'page';
export const PANEL_PORT = 'panel:';

/** To the content scripts of a tab. */
export type TabRequest = { kind: 'wake' } | { kind: 'status'; onlyWithBlazor: boolean };

/** From the panel to the background. Without `frame`, a command goes to every frame. */
export type FromPanel =
  | { kind: 'command'; frame?: number; command: Command }
  | { kind: 'ping' | 'reload' | 'window' }
  | { kind: 'url'; url: string };

/** From the background to the panel. */
export type ToPanel =
  | { kind: 'message'; frame: number; json: unknown }
  | { kind: 'left'; frame: number }
  /** No content script answers: the page is older than the extension, or is one that extensions may not touch. */
  | { kind: 'unreachable' };

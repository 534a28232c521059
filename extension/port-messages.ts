import type { Command } from '../protocol/channel.ts';

// What the extension's own parts say to each other. The hook's messages pass through as unread JSON.

export const PAGE_PORT = 'page';
export const PANEL_PORT = 'panel:';

/** To the content scripts of a tab. */
export type TabRequest = { kind: 'wake' } | { kind: 'status'; onlyWithBlazor: boolean };

/** From a content script to the background. Each piece is a part of one message of the hook's, most often all of it. */
export type FromPage = { kind: 'piece'; start: number; length: number; text: string } | { kind: 'mark' | 'behind' };

/** From the background to a content script. `confirm`: every panel has got as far as the oldest open mark. */
export type ToPage = Command | { kind: 'confirm' };

/** From the panel to the background. Without `frame`, a command goes to every frame. */
export type FromPanel =
  | { kind: 'command'; frame?: number; command: Command }
  | { kind: 'ping' | 'confirm' | 'reload' | 'window' }
  | { kind: 'url'; url: string };

/** From the background to the panel. */
export type ToPanel =
  | (FromPage & { frame: number })
  | { kind: 'left'; frame: number }
  /** No content script answers: the page is older than the extension, or is one that extensions may not touch. */
  | { kind: 'unreachable' };

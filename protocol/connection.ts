import type { Command } from './channel.ts';

export interface ConnectionEvents {
  /** Unvalidated: it comes from the page. */
  onMessage(frame: number, json: unknown): void;
  onLeft(frame: number): void;
  /** `page`: no hook answers in the tab. `extension`: the transport itself is gone for good. */
  onUnreachable(what: 'page' | 'extension'): void;
}

/** All that the panel knows of the browser. */
export interface Connection {
  open(events: ConnectionEvents): void;
  /** Without `frame`, to every frame. */
  send(command: Command, frame?: number): void;
  reloadPage(): void;
  /** Present inside DevTools: opens the same panel in a window of its own. */
  openWindow?: () => void;
}

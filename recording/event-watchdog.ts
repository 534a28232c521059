import type { Entry } from '../protocol/messages.ts';

const PATIENCE_MS = 5000;

/** Listens to a live page, and says when an event has stayed open too long. */
export class EventWatchdog {
  /** By frame and renderer. */
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(private readonly onOverdue: (entry: Entry) => void) {}

  note({ frame, message }: Entry): void {
    if (message.kind === 'left') this.stop(frame ? `${frame} ` : '');
    if (message.kind === 'ended' || message.kind === 'event') this.stop(`${frame} ${message.renderer} `);
    if (message.kind !== 'event' || !message.open) return;
    const overdue = { frame, message: { ...message, waitedMs: PATIENCE_MS } };
    this.timers.set(
      `${frame} ${message.renderer} `,
      setTimeout(() => this.onOverdue(overdue), PATIENCE_MS),
    );
  }

  /** Those whose keys begin so, and by default all. */
  stop(prefix = ''): void {
    for (const [key, timer] of this.timers) {
      if (!key.startsWith(prefix)) continue;
      clearTimeout(timer);
      this.timers.delete(key);
    }
  }
}

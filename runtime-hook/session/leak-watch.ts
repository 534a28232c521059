import type { Subscription } from '../../protocol/trace.ts';
import type { SessionContext } from './session-context.ts';
import type { Source } from './source.ts';

/** After components have been disposed, asks which of them a service still holds. */
export class LeakWatch {
  private readonly toAsk = new Set<Source>();
  private readonly withLeaks = new WeakSet<Source>();

  constructor(private readonly session: SessionContext) {}

  noteDisposals(source: Source): void {
    this.toAsk.add(source);
  }

  stop(): void {
    this.toAsk.clear();
  }

  async run(): Promise<void> {
    for (const source of [...this.toAsk]) {
      const subscriptions = await this.ask(source);
      const hadAny = this.withLeaks.has(source);
      // A `DisposeAsync` may still let go, so a source that has any is asked again.
      if (subscriptions.length) this.withLeaks.add(source);
      else for (const sources of [this.toAsk, this.withLeaks]) sources.delete(source);
      if (subscriptions.length || hadAny) this.session.send({ kind: 'leaks', renderer: source.info.id, subscriptions });
    }
  }

  private async ask(source: Source): Promise<Subscription[]> {
    try {
      return (await source.leaks?.()) ?? [];
    } catch {
      return [];
    }
  }
}

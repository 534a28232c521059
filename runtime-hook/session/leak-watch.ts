import type { Subscription } from '../../protocol/trace.ts';
import type { SessionContext } from './session-context.ts';
import type { Source } from './source.ts';

const NONE = '[]';

/** After components have been disposed, asks which of them a service still holds. */
export class LeakWatch {
  /** With the count of batches that have disposed something, so that an answer can be seen to be out of date. */
  private readonly toAsk = new Map<Source, number>();
  /** What the reader was last told, as JSON. It is undefined for a source with leaks that a new reader may not know. */
  private readonly told = new Map<Source, string | undefined>();

  constructor(private readonly session: SessionContext) {}

  noteDisposals(source: Source): void {
    this.toAsk.set(source, (this.toAsk.get(source) ?? 0) + 1);
  }

  noteNewReader(): void {
    for (const source of this.told.keys()) this.told.set(source, undefined);
  }

  forget(source: Source): void {
    this.toAsk.delete(source);
    this.told.delete(source);
  }

  stop(): void {
    this.toAsk.clear();
    this.noteNewReader();
  }

  async run(): Promise<void> {
    await Promise.all([...this.toAsk].map(([source, disposals]) => this.ask(source, disposals)));
  }

  private async ask(source: Source, disposals: number): Promise<void> {
    let subscriptions: Subscription[];
    try {
      subscriptions = (await source.leaks?.()) ?? [];
    } catch {
      // A lost connection says nothing about leaks, so what the reader has stands.
      return;
    }
    // A `DisposeAsync` may still let go, so a source that has any is asked again.
    if (!subscriptions.length && this.toAsk.get(source) === disposals) this.toAsk.delete(source);
    this.tell(source, subscriptions);
  }

  private tell(source: Source, subscriptions: Subscription[]): void {
    const json = JSON.stringify(subscriptions);
    const last = this.told.has(source) ? this.told.get(source) : NONE;
    if (json === last) return;
    this.told.set(source, json);
    this.session.send({ kind: 'leaks', renderer: source.info.id, subscriptions });
  }
}

import type { Batch } from '../../protocol/batch.ts';
import type { SessionContext } from '../session/session-context.ts';
import type { Source } from '../session/source.ts';
import { FieldWatch } from './field-watch.ts';
import { locator } from './locate.ts';
import { logicalChildren, logicalParent } from './logical-nodes.ts';

const MOST_DETACHED = 50;

/** What the page went through since the batch before. */
export type SinceLastBatch = Pick<Batch, 'detached' | 'painted' | 'activeFields'>;

/** Blazor takes a node out of its logical tree before it takes it out of the DOM. A script does not. */
function wasMovedByScript(node: Node): boolean {
  const parent = logicalParent(node);
  if (!parent) return false;
  let container: Node | undefined = parent;
  while (container instanceof Comment) container = container.parentNode ?? undefined;
  return !!container && node.parentNode !== container && logicalChildren(parent).includes(node);
}

/** Notices what happens to the page between batches: frames drawn, and nodes of Blazor's that something else removes. */
export class PageWatch {
  readonly fields = new FieldWatch();
  private readonly observer: MutationObserver;
  private readonly detached = new Map<Source, number[][]>();
  private readonly unpainted = new Set<Source>();
  private isWatching = false;

  constructor(private readonly session: SessionContext) {
    this.observer = new MutationObserver((records) => session.guard(() => this.note(records)));
  }

  start(): void {
    this.isWatching = true;
    this.fields.start();
    this.observer.observe(document, { childList: true, subtree: true });
  }

  stop(): void {
    this.isWatching = false;
    this.fields.stop();
    this.observer.disconnect();
    this.detached.clear();
  }

  /** Call just before Blazor applies a batch. */
  take(source: Source): SinceLastBatch {
    if (!this.isWatching) return {};
    this.note(this.observer.takeRecords());
    const sinceLastBatch = {
      detached: this.detached.get(source),
      painted: !this.unpainted.has(source),
      activeFields: this.fields.activeIn(source),
    };
    this.detached.delete(source);
    if (!this.unpainted.size) requestAnimationFrame(() => this.unpainted.clear());
    this.unpainted.add(source);
    return sinceLastBatch;
  }

  private note(records: MutationRecord[]): void {
    let locate: ReturnType<typeof locator> | undefined;
    for (const { removedNodes } of records) {
      for (const node of removedNodes) {
        if (!wasMovedByScript(node)) continue;
        locate ??= locator(this.session.sources);
        const found = locate(node);
        if (!found) continue;
        const places = this.detached.get(found.source) ?? [];
        if (places.length < MOST_DETACHED) this.detached.set(found.source, [...places, found.place]);
      }
    }
  }
}

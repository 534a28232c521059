import { batch, computed, signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { batchMatcher, isFiltering, type BatchFilter } from '../../analysis/batch-filter.ts';
import type { Connection } from '../../protocol/connection.ts';
import { LIVE } from '../../recording/history.ts';
import type { Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { Feed } from './feed.ts';

export type View = 'components' | 'batches' | 'cascades' | 'profiler';
/** What stands under a render's frames. */
export type Detail = 'edits' | 'what-if' | 'page' | 'templates' | 'cost';

/** What all views share: the recording, one moment and one selected component. */
export class Store {
  readonly feed: Feed;
  readonly view = signal<View>('components');
  readonly selected = signal<Component | undefined>(undefined);
  readonly detail = signal<Detail>('edits');
  /** The row of a batch that the user picked. A render's key is its index. */
  readonly picked = signal<{ batch: number; key: string } | undefined>(undefined);
  /** Undefined while the filter's bar is closed. */
  readonly filter = signal<BatchFilter | undefined>(undefined);
  /** Counts the changes to the recording that have been shown. */
  readonly version = signal(0);
  /** Counts the requests to bring the selection into view. */
  readonly reveals = signal(0);

  private readonly pinned = signal<number | undefined>(undefined);
  private shown: Recording;
  private isScheduled = false;
  private isHeld = false;

  /** The pinned batch or, when live, the newest. */
  readonly batch = computed(() => {
    const { recording } = this;
    const number = this.pinned.value;
    return number === undefined ? recording.batches.at(-1) : (recording.batch(number) ?? recording.batches[0]);
  });

  /** The batches that pass the filter. */
  readonly matches = computed(() => {
    const filter = this.filter.value;
    return this.recording.batches.filter(filter && isFiltering(filter) ? batchMatcher(filter) : () => true);
  });

  readonly isLive = computed(() => this.pinned.value === undefined || !this.batch.value);
  readonly moment = computed(() => (this.isLive.value ? LIVE : (this.batch.value?.moment ?? LIVE)));

  constructor(connection: Connection) {
    this.feed = new Feed(connection, () => this.schedule());
    this.shown = this.feed.recording;
  }

  /** Reading this subscribes to the recording's changes. */
  get recording(): Recording {
    void this.version.value;
    return this.shown;
  }

  goTo(number: number): void {
    const { dropped, batches } = this.recording;
    if (batches.length) this.pinned.value = Math.min(Math.max(number, dropped + 1), dropped + batches.length);
  }

  /** Goes by the batches that pass the filter, and stops at the last of them. */
  step(by: number): void {
    const number = this.batch.value?.number ?? 0;
    const onward = this.matches.value.filter((each) => (by < 0 ? each.number < number : each.number > number));
    const target = by < 0 ? onward[Math.max(0, onward.length + by)] : onward[Math.min(onward.length, by) - 1];
    this.goTo(target?.number ?? number);
  }

  pick(number: number, key: string, component: Component): void {
    batch(() => {
      this.picked.value = { batch: number, key };
      this.selected.value = component;
    });
  }

  goLive(): void {
    this.pinned.value = undefined;
  }

  clear(): void {
    this.goLive();
    this.feed.clear();
  }

  showComponent(component: Component): void {
    batch(() => {
      this.selected.value = component;
      this.view.value = 'components';
      this.reveals.value++;
    });
  }

  /** Shows a batch, and with `index` one of its renders. */
  showBatch(number: number, index?: number): void {
    batch(() => {
      this.goTo(number);
      this.view.value = 'batches';
      const render = this.recording.batch(number)?.renders[index ?? -1];
      if (render) this.pick(number, String(index), render.component);
    });
  }

  /** While a button is down nothing moves, so that a click lands on what it was aimed at. */
  hold(isHeld: boolean): void {
    const wasHeld = this.isHeld;
    this.isHeld = isHeld;
    if (wasHeld && !isHeld && this.isScheduled) requestAnimationFrame(() => this.publish());
  }

  private schedule(): void {
    if (!this.isScheduled) requestAnimationFrame(() => this.publish());
    this.isScheduled = true;
  }

  private publish(): void {
    if (this.isHeld || !this.isScheduled) return;
    this.isScheduled = false;
    batch(() => {
      if (this.shown !== this.feed.recording) {
        this.shown = this.feed.recording;
        this.pinned.value = this.selected.value = this.picked.value = undefined;
      }
      this.version.value++;
    });
  }
}

export const StoreContext = createContext<Store | undefined>(undefined);

export function useStore(): Store {
  const store = useContext(StoreContext);
  if (!store) throw new Error('The panel is not mounted.');
  return store;
}

import { batch, computed, signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Connection } from '../../protocol/connection.ts';
import { LIVE } from '../../recording/history.ts';
import type { Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { Feed } from './feed.ts';

export type View = 'components' | 'batches';

/** What all views share: the recording, one moment and one selected component. */
export class Store {
  readonly feed: Feed;
  readonly view = signal<View>('components');
  readonly selected = signal<Component | undefined>(undefined);
  /** The render that the user picked, as its index in a batch. */
  readonly picked = signal<{ batch: number; index: number } | undefined>(undefined);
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

  step(by: number): void {
    const current = this.batch.value;
    if (current) this.goTo(current.number + by);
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
      if (!render || index === undefined) return;
      this.picked.value = { batch: number, index };
      this.selected.value = render.component;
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

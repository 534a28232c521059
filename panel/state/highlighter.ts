import { signal } from '@preact/signals';
import { cached } from '../../common/cached.ts';
import type { Flash } from '../../protocol/page-commands.ts';
import { LIVE } from '../../recording/history.ts';
import type { Component, RecordedBatch, Renderer } from '../../recording/model.ts';
import { placeOf } from '../../recording/places.ts';
import type { Feed } from './feed.ts';
import { addressOf } from './inspected-page.ts';

/** Has the page flash each component that renders. One message is under way at a time, and later renders join the next. */
export class Highlighter {
  readonly isOn = signal(false);
  /** By component, whether it made an edit. */
  private readonly waiting = new Map<Renderer, Map<Component, boolean>>();
  private renderCounts = new WeakMap<Component, number>();
  private isSending = false;

  constructor(private readonly feed: Feed) {}

  toggle(): void {
    this.isOn.value = !this.isOn.value;
    this.renderCounts = new WeakMap();
    this.waiting.clear();
  }

  afterBatch({ renderer, renders }: RecordedBatch): void {
    if (!this.isOn.value) return;
    for (const { component, edits } of renders) {
      this.renderCounts.set(component, (this.renderCounts.get(component) ?? 0) + 1);
      this.add(renderer, component, edits.length > 0);
    }
    void this.send();
  }

  private add(renderer: Renderer, component: Component, hasEdits: boolean): void {
    const own = cached(this.waiting, renderer, () => new Map<Component, boolean>());
    own.set(component, hasEdits || !!own.get(component));
  }

  private flashesOf(components: Map<Component, boolean>): Flash[] {
    return [...components].flatMap(([component, hasEdits]): Flash[] => {
      const place = placeOf(component, LIVE);
      if (!place) return [];
      const count = this.renderCounts.get(component) ?? 1;
      return [{ component: component.info.id, place, hasEdits, count }];
    });
  }

  private async send(): Promise<void> {
    if (this.isSending) return;
    this.isSending = true;
    for (const [renderer, components] of this.waiting) {
      this.waiting.delete(renderer);
      const address = addressOf(renderer);
      const flashes = this.flashesOf(components);
      const { error } = await this.feed.request(renderer.page.frame, (request) => ({
        kind: 'flash',
        request,
        ...address,
        flashes,
      }));
      if (!error || !this.isOn.value) continue;
      // The page was a batch ahead. That batch is here by now, or will send these along when it comes.
      for (const [component, hasEdits] of components) this.add(renderer, component, hasEdits);
      if (renderer.serial === address.serial) break;
    }
    this.isSending = false;
  }
}

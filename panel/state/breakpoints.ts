import { signal } from '@preact/signals';
import { LIVE } from '../../recording/history.ts';
import { isAlive, nameOf, valueAt, type Component } from '../../recording/model.ts';
import type { Feed } from './feed.ts';

/** With neither, any batch. */
export interface Break {
  component?: Component;
  parameter?: string;
}

export function breakText({ component, parameter }: Break): string {
  if (!component) return 'any batch comes';
  return parameter ? `${nameOf(component)}.${parameter} changes` : `${nameOf(component)} #${component.id} renders`;
}

/** Where the page is to pause in the debugger. The hook forgets them whenever it stops recording. */
export class Breakpoints {
  readonly list = signal<readonly Break[]>([]);

  constructor(private readonly feed: Feed) {}

  has({ component, parameter }: Break): boolean {
    return this.list.value.some((each) => each.component === component && each.parameter === parameter);
  }

  toggle(wanted: Break): void {
    const others = this.list.value.filter(
      (each) => each.component !== wanted.component || each.parameter !== wanted.parameter,
    );
    this.set(this.has(wanted) ? others : [...others, wanted]);
  }

  /** Drops those whose component has gone, and tells the page anew. */
  renew(): void {
    const { renderers } = this.feed.recording;
    if (this.list.value.length)
      this.set(
        this.list.value.filter(
          ({ component }) => !component || (renderers.includes(component.renderer) && isAlive(component, LIVE)),
        ),
      );
  }

  private set(list: readonly Break[]): void {
    this.list.value = list;
    for (const page of this.feed.recording.pages.values()) {
      const breakpoints = list
        .filter(({ component }) => !component || component.renderer.page === page)
        .map(({ component, parameter }) => ({
          renderer: component?.renderer.info.id,
          component: component?.info.id,
          parameter,
          label: breakText({ component, parameter }),
          value: component && parameter ? valueAt(component, 'parameters', parameter, LIVE)?.text : undefined,
        }));
      this.feed.connection.send({ kind: 'break', breakpoints }, page.frame);
    }
  }
}

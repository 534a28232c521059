import { signal } from '@preact/signals';
import { LIVE } from '../../recording/history.ts';
import { isAlive, distinctNameOf, valueAt, type Component } from '../../recording/model.ts';
import type { Feed } from './feed.ts';

/** With neither, any batch. */
export interface Breakpoint {
  component?: Component;
  parameter?: string;
}

export function breakpointText({ component, parameter }: Breakpoint): string {
  if (!component) return 'any batch comes';
  return parameter
    ? `${distinctNameOf(component)}.${parameter} changes`
    : `${distinctNameOf(component)} #${component.id} renders`;
}

const isSame = (a: Breakpoint, b: Breakpoint): boolean => a.component === b.component && a.parameter === b.parameter;

/** Where the page is to pause in the debugger. The hook forgets them whenever it stops recording. */
export class Breakpoints {
  readonly list = signal<readonly Breakpoint[]>([]);

  constructor(private readonly feed: Feed) {}

  has(wanted: Breakpoint): boolean {
    return this.list.value.some((each) => isSame(each, wanted));
  }

  toggle(wanted: Breakpoint): void {
    const others = this.list.value.filter((each) => !isSame(each, wanted));
    this.set(this.has(wanted) ? others : [...others, wanted]);
  }

  /** Drops those whose component has gone, and tells the page anew. */
  renew(): void {
    if (!this.list.value.length) return;
    const { renderers } = this.feed.recording;
    const isOnPage = (component: Component): boolean =>
      renderers.includes(component.renderer) && isAlive(component, LIVE);
    this.set(this.list.value.filter(({ component }) => !component || isOnPage(component)));
  }

  private set(list: readonly Breakpoint[]): void {
    this.list.value = list;
    for (const page of this.feed.recording.pages.values()) {
      const breakpoints = list
        .filter(({ component }) => !component || component.renderer.page === page)
        .map(({ component, parameter }) => ({
          renderer: component?.renderer.info.id,
          component: component?.info.id,
          parameter,
          label: breakpointText({ component, parameter }),
          value: component && parameter ? valueAt(component, 'parameters', parameter, LIVE)?.text : undefined,
        }));
      this.feed.connection.send({ kind: 'break', breakpoints }, page.frame);
    }
  }
}

import { signal } from '@preact/signals';
import type { Question, ValuePath } from '../../../../protocol/channel.ts';
import type { ComponentValues } from '../../../../protocol/components.ts';
import type { Member } from '../../../../protocol/values.ts';
import type { Component } from '../../../../recording/model.ts';
import type { Feed } from '../../../state/feed.ts';

/** What is inside a value that the user has opened. */
export interface Opened {
  path: ValuePath;
  /** How many pages of its members to show. */
  pages: number;
  /** Absent until the app has answered. */
  members?: Member[];
  total?: number;
  error?: string;
}

export const keyOf = (path: ValuePath): string => JSON.stringify(path);

/** One component's values as the running app has them now, with those that are opened. */
export class LiveValues {
  readonly values = signal<ComponentValues | undefined>(undefined);
  readonly opened = signal<ReadonlyMap<string, Opened>>(new Map());
  private isReading = false;
  private isStale = false;

  constructor(
    private readonly feed: Feed,
    private readonly component: Component,
  ) {}

  toggle(path: ValuePath): void {
    const key = keyOf(path);
    if (!this.opened.value.has(key)) return this.open({ path, pages: 1 });
    const inside = `${key.slice(0, -1)},`;
    this.opened.value = new Map([...this.opened.value].filter(([other]) => other !== key && !other.startsWith(inside)));
  }

  showMore(opened: Opened): void {
    this.open({ ...opened, pages: opened.pages + 1 });
  }

  /** Sets a member, or forces a render. Gives the reason when the app refuses. */
  async change(question: Question): Promise<string | undefined> {
    const { error } = await this.feed.ask(this.component, question);
    void this.refresh();
    return error;
  }

  /** Reads everything again. Calls that come while a read is under way are served by one more read. */
  async refresh(): Promise<void> {
    this.isStale = true;
    if (this.isReading) return;
    this.isReading = true;
    while (this.isStale) {
      this.isStale = false;
      const reads = [...this.opened.peek().values()].map((opened) => this.read(opened));
      this.values.value = (await this.feed.ask(this.component, { kind: 'inspect' })).values;
      await Promise.all(reads);
    }
    this.isReading = false;
  }

  private open(opened: Opened): void {
    this.put(opened);
    void this.refresh();
  }

  private put(opened: Opened): void {
    this.opened.value = new Map(this.opened.peek()).set(keyOf(opened.path), opened);
  }

  private async read({ path, pages }: Opened): Promise<void> {
    const members: Member[] = [];
    let total = Infinity;
    let error: string | undefined;
    for (let page = 0; page < pages && members.length < total; page++) {
      const answer = await this.feed.ask(this.component, { kind: 'inspect', path, start: members.length });
      members.push(...(answer.expansion?.members ?? []));
      total = answer.expansion?.total ?? 0;
      error = answer.error;
    }
    const current = this.opened.peek().get(keyOf(path));
    if (current) this.put({ ...current, members, total, error });
  }
}

import type { Page } from 'puppeteer-core';
import { expect } from 'vitest';
import type { Snapshot } from '../../protocol/batch.ts';
import { CHANNEL, type Command, type Question, type ValuePath } from '../../protocol/channel.ts';
import type { Entry, HookMessage, MessageOf } from '../../protocol/messages.ts';
import { LIVE } from '../../recording/history.ts';
import { markupAt } from '../../recording/markup.ts';
import { nameOf, type Component } from '../../recording/model.ts';
import { Recording } from '../../recording/recording.ts';
import { rootsAt, treeAt } from '../../recording/tree.ts';
import { canonical } from './html.ts';

const PATIENCE_MS = 30_000;

const dispatching = (command: Command) =>
  `dispatchEvent(new CustomEvent('${CHANNEL.command}', { detail: ${JSON.stringify(JSON.stringify(command))} }))`;

/** A real page with the built hook in it, and the recording of what the hook sends. */
export class Probe {
  recording = new Recording();
  readonly messages: HookMessage[] = [];
  readonly errors: string[] = [];
  /** Which root is in `#app`. */
  appRoot = 0;
  private requests = 0;
  private onSnapshot?: (snapshot: Snapshot) => void;
  private readonly waiting = new Set<() => void>();

  constructor(readonly page: Page) {}

  /** The app has thrown an exception that nothing caught, the server has closed the connection, or the browser has refused a batch. */
  get hasFailed(): boolean {
    const { renderers, batches } = this.recording;
    return renderers.some(({ crashes, closure }) => crashes.length || closure) || batches.some(({ error }) => error);
  }

  receive(entry: Entry): void {
    this.messages.push(entry.message);
    if (this.onSnapshot && entry.message.kind === 'renderer') this.onSnapshot(entry.message.snapshot!);
    else this.recording.add(entry);
    this.lookAgain();
  }

  private lookAgain(): void {
    for (const check of this.waiting) check();
  }

  /** Waits for something that a message of the hook's brings about. */
  async heard<Found>(find: () => Found, timeoutMs = PATIENCE_MS): Promise<NonNullable<Found>> {
    const timedOut = new Error(`No message brought this about: ${find}`);
    let check!: () => void;
    let timer: NodeJS.Timeout | undefined;
    try {
      return await new Promise((resolve, reject) => {
        check = () => {
          const found = find();
          if (found) resolve(found);
        };
        timer = setTimeout(() => reject(timedOut), timeoutMs);
        this.waiting.add(check);
        check();
      });
    } finally {
      clearTimeout(timer);
      this.waiting.delete(check);
    }
  }

  /** Messages arrive in order, so once an answer is here, so is all that was sent before it. */
  async flush(): Promise<void> {
    // The first question goes to the server if there is one, and the hook reports a circuit's batch from a timer.
    await this.ask(0);
    const request = ++this.requests;
    const ask = dispatching({ kind: 'inspect', request, renderer: 0, component: 0 });
    await this.page.evaluate(`new Promise((resolve) => setTimeout(resolve)).then(() => ${ask})`);
    await this.answerTo(request);
  }

  async send(command: Command): Promise<void> {
    await this.page.evaluate(dispatching(command));
  }

  /** Every component as the running app now has it. The recording is not told, so that it can be checked against this. */
  async live(): Promise<Snapshot> {
    const snapshot = new Promise<Snapshot>((resolve) => (this.onSnapshot = resolve));
    await this.send({ kind: 'attach' });
    return snapshot.finally(() => (this.onSnapshot = undefined));
  }

  /** Clicks, and gives the batches that the click's dispatch rendered. */
  async click(selector: string) {
    const before = this.recording.batches.length;
    await this.page.$eval(selector, (element) => (element as HTMLElement).click());
    await this.heard(() => this.recording.batches.length > before);
    await this.flush();
    return this.recording.batches.slice(before);
  }

  /** Clicks where no batch is expected to be recorded, and gives those that were. */
  async press(selector: string) {
    const before = this.recording.batches.length;
    await this.handled(selector);
    return this.recording.batches.slice(before);
  }

  /** Clicks, and waits until the handler's task has ended, or the app has failed. */
  async handled(selector: string): Promise<void> {
    const done = this.page.evaluate((wanted) => {
      const { DotNetObject } = (
        window as never as {
          DotNet: { DotNetObject: { prototype: Record<string, (...args: unknown[]) => Promise<unknown>> } };
        }
      ).DotNet;
      const invoke = DotNetObject.prototype.invokeMethodAsync!;
      return new Promise((resolve) => {
        DotNetObject.prototype.invokeMethodAsync = function (...args) {
          const result = invoke.apply(this, args);
          if (args[0] !== 'DispatchEventAsync') return result;
          DotNetObject.prototype.invokeMethodAsync = invoke;
          result.then(resolve, resolve);
          return result;
        };
        document.querySelector<HTMLElement>(wanted)!.click();
      });
    }, selector);
    let isDone = false;
    void done.then(
      () => {
        isDone = true;
        this.lookAgain();
      },
      () => undefined,
    );
    await this.heard(() => isDone || this.hasFailed);
    if (this.hasFailed) throw new Error('the app has failed');
    await this.flush();
  }

  /** Has the hook read fields again now, as it does once the app is quiet. */
  async recheck(): Promise<void> {
    await this.flush();
    const request = ++this.requests;
    await this.send({ kind: 'recheck', request });
    await this.answerTo(request);
  }

  /** Live components by type name, in page order. */
  all(name: string): Component[] {
    return treeAt(this.recording, LIVE).flatMap(({ component }) => (nameOf(component) === name ? component : []));
  }

  one(name: string): Component {
    const found = this.all(name);
    expect(found.length, `components named ${name}`).toBe(1);
    return found[0]!;
  }

  ask(component: number, path?: ValuePath, start?: number) {
    return this.put(component, { kind: 'inspect', path, start });
  }

  /** Changes a member, and gives the reason if that is refused. */
  async set(component: Component, path: ValuePath, text: string) {
    const { error } = await this.put(component.info.id, { kind: 'set', path, text });
    await this.flush();
    return error;
  }

  async put(component: number, question: Question, renderer = 1) {
    const request = ++this.requests;
    await this.send({ ...question, request, renderer, component });
    return this.answerTo(request);
  }

  private answerTo(request: number) {
    const isAnswer = (message: HookMessage): message is MessageOf<'answer'> =>
      message.kind === 'answer' && message.request === request;
    return this.heard(() => this.messages.findLast(isAnswer));
  }

  /** What is inside a value, as `name: text`. */
  async inside(component: Component, ...path: ValuePath): Promise<string[]> {
    const { expansion, error } = await this.ask(component.info.id, path);
    expect(error).toBeUndefined();
    return expansion!.members.map(({ name, value }) => `${name}: ${value.text}`);
  }

  /** Checks each batch from `first` on, and gives the number checked. `skipped` batches ran before the recording began. */
  async expectReplayToEqualPage({ first = 1, skipped = 0 } = {}): Promise<number> {
    const from = first - 1 + skipped;
    const pageMarkup = await this.page.evaluate(
      (start) => (window as never as Oracle).markupAfterBatch.slice(start),
      from,
    );
    await this.flush();
    expect(this.errors).toEqual([]);
    expect(this.recording.pages.get(0)?.fault).toBeUndefined();
    expect(this.recording.renderers[0]?.lostTrack).toBeUndefined();
    pageMarkup.forEach((html, index) => {
      const { moment, number } = this.recording.batch(first + index)!;
      const app = rootsAt(this.recording, moment)[this.appRoot];
      expect(canonical(app ? markupAt(app, moment) : ''), `after batch ${number}`).toBe(canonical(html));
    });
    return pageMarkup.length;
  }
}

interface Oracle {
  markupAfterBatch: string[];
}

/** Members as an object of preview texts. */
export const texts = (members: { name: string; value: { text: string } }[] = []) =>
  Object.fromEntries(members.map(({ name, value }) => [name, value.text]));

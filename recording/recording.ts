import type { Snapshot } from '../protocol/batch.ts';
import type { Entry, MessageOf } from '../protocol/messages.ts';
import { applyBatch, applySnapshot } from './apply.ts';
import { History, LIVE, type Moment } from './history.ts';
import { Journal } from './journal.ts';
import { providersOf, type Component, type Page, type RecordedBatch, type Renderer } from './model.ts';
import { ReplayError } from './replay.ts';
import { Shapes } from './tree-shapes.ts';

const STARTED_UNSEEN = 'it rendered while nothing was recording, and its components cannot be listed';

const KEPT_SHARE = 0.9;
/** A real page has two at most. */
const MOST_RENDERERS = { page: 16, all: 100_000 };

/** Batches over time, and the components as they were after each. */
export class Recording {
  /** The document that each browser frame now holds. */
  readonly pages = new Map<number, Page>();
  readonly renderers: Renderer[] = [];
  readonly batches: RecordedBatch[] = [];
  /** The components that have `late` fields. */
  readonly reread = new Set<Component>();
  readonly journal = new Journal();
  /** How many of the oldest batches are no longer held. Numbers go on from there. */
  dropped = 0;
  /** Some of those went to stay within the budget, and not because they were cleared. */
  overflowed = false;

  readonly shapes = new Shapes();

  private moment: Moment = 0;
  /** In the order in which they went. */
  private readonly gone: Component[] = [];

  /** `budget` bounds the sum of the sizes given with the entries. The newest batch may be of any size. */
  constructor(public budget = Infinity) {}

  batch(number: number): RecordedBatch | undefined {
    return this.batches[number - this.dropped - 1];
  }

  component(id: string): Component | undefined {
    const [local, renderer = 1] = id.split('.').map(Number).reverse();
    return this.renderers[renderer - 1]?.components.get(local ?? NaN);
  }

  add({ frame, message: sent }: Entry, size = 0): void {
    const page = this.pages.get(frame);
    const message = sent.kind === 'page' ? withWholeLook(sent, page) : sent;
    if (message.kind === 'pointed' || (message.kind === 'answer' && !message.late)) return;
    this.journal.add(++this.moment, { frame, message }, size);
    if (message.kind === 'page') this.enter(frame, message);
    else if (message.kind === 'left') this.leave(frame);
    else if (!page) return this.trim();
    else if (message.kind === 'fault') page.fault = message;
    else if (message.kind === 'renderer') this.synchronise(page, message);
    else if (message.kind === 'batch') this.addBatch(page, message);
    else if (message.kind === 'ended') this.end(page, message.renderer);
    else if (message.kind === 'failure') this.fail(page, message);
    else if (message.kind === 'answer') this.noteLate(page, message);
    this.trim();
  }

  /** Forgets every batch, and keeps the live components. */
  clear(): void {
    this.drop(this.batches.length);
    this.overflowed = false;
  }

  private enter(frame: number, { document, url, state, look }: MessageOf<'page'>): void {
    const known = this.pages.get(frame);
    if (known?.document === document) {
      Object.assign(known, { url, state, fault: undefined });
    } else {
      if (known) this.leave(frame);
      this.pages.set(frame, { frame, document, url, state, renderers: new Map(), styles: new History() });
    }
    if (look) this.pages.get(frame)?.styles.add({ ...look, sheets: look.sheets.map(String), moment: this.moment - 1 });
  }

  /** The top frame takes all the others with it. */
  private leave(frame: number): void {
    for (const page of this.pages.values()) {
      if (frame !== 0 && page.frame !== frame) continue;
      this.pages.delete(page.frame);
      for (const id of page.renderers.keys()) this.end(page, id);
    }
  }

  /** A bare message after a failure is the server saying that it shuts down, and must not hide the cause. */
  private fail(page: Page, { renderer: id, failure }: MessageOf<'failure'>): void {
    const renderer = page.renderers.get(id);
    if (renderer && (failure.type || !renderer.failure))
      Object.assign(renderer, { failure, failedAfter: this.dropped + this.batches.length });
  }

  private noteLate(page: Page, { late, values }: MessageOf<'answer'>): void {
    const renderer = late && page.renderers.get(late.renderer);
    const component = values && renderer?.serial === late?.serial ? renderer?.components.get(values.id) : undefined;
    if (!component || !values?.fields) return;
    component.late = { moment: this.moment, fields: values.fields };
    this.reread.add(component);
  }

  private end(page: Page, id: number): void {
    const renderer = page.renderers.get(id);
    if (renderer) this.relist(renderer, []);
    page.renderers.delete(id);
  }

  private synchronise(page: Page, { info, snapshot }: MessageOf<'renderer'>): void {
    let renderer = page.renderers.get(info.id);
    if (!renderer && (page.renderers.size >= MOST_RENDERERS.page || this.renderers.length >= MOST_RENDERERS.all)) {
      page.fault = { kind: 'fault', message: 'the page has announced more renderers than can be followed' };
      return;
    }
    if (!renderer) {
      const number = this.renderers.length + 1;
      renderer = {
        number,
        born: this.moment,
        page,
        info,
        components: new Map(),
        roots: new Set(),
        serial: 0,
        snapshots: 0,
        missed: 0,
      };
      page.renderers.set(info.id, renderer);
      this.renderers.push(renderer);
    }
    renderer.info = info;
    if (snapshot) {
      renderer.missed += Math.max(0, info.serial - renderer.serial);
      renderer.serial = info.serial;
      renderer.lostTrack = undefined;
      renderer.snapshots++;
      this.relist(renderer, snapshot);
      if (this.batches.length) return;
      for (const component of renderer.components.values()) forget(component, LIVE);
      this.journal.forgetUpTo(LIVE);
      this.shapes.forgetBefore(LIVE);
    } else if (info.serial !== renderer.serial) {
      renderer.lostTrack = STARTED_UNSEEN;
    }
  }

  private addBatch(page: Page, { renderer: id, batch }: MessageOf<'batch'>): void {
    const renderer = page.renderers.get(id);
    if (!renderer || renderer.lostTrack) return;
    try {
      if (batch.serial !== renderer.serial + 1) throw new ReplayError('the one before it is missing');
      const recorded = applyBatch(renderer, batch, this.dropped + this.batches.length + 1, this.moment);
      Object.assign(renderer, { serial: batch.serial, missed: 0 });
      this.batches.push(recorded);
      this.bury(recorded.disposed);
      this.shapes.note(this.moment, recorded);
    } catch (error) {
      if (!(error instanceof ReplayError)) throw error;
      renderer.lostTrack = `a batch could not be replayed: ${error.message}`;
    }
  }

  /** Makes some room at once, since dropping costs much the same for one batch as for many. */
  private trim(): void {
    const { journal, batches, budget } = this;
    if (journal.sizeAfter(0) <= budget) return;
    const fitting = batches.findIndex(({ moment }) => journal.sizeAfter(moment - 1) <= Math.ceil(budget * KEPT_SHARE));
    const keepsNewest = journal.sizeAfter(batches.at(-1)?.moment ?? 0) <= budget;
    const count = fitting >= 0 ? fitting : batches.length - Number(keepsNewest);
    this.overflowed ||= count > 0;
    this.drop(count);
  }

  private relist(renderer: Renderer, snapshot: Snapshot): void {
    this.bury(applySnapshot(renderer, snapshot, this.moment));
    this.shapes.note(this.moment);
  }

  private bury(components: Component[]): void {
    for (const component of components) this.gone.push(component);
  }

  private drop(count: number): void {
    const batches = this.batches.splice(0, count);
    this.dropped += count;

    const horizon = (this.batches[0]?.moment ?? LIVE) - 1;
    for (const { renders, updated } of batches) {
      for (const { component } of renders) forget(component, horizon);
      for (const component of updated) forget(component, horizon);
    }
    const hadSnapshot = this.journal.forgetUpTo(horizon).some(({ entry }) => entry.message.kind === 'renderer');
    for (const { components } of hadSnapshot ? this.renderers : [])
      for (const component of components.values()) forget(component, horizon);
    this.shapes.forgetBefore(horizon);
    for (const page of this.pages.values()) page.styles.forgetBefore(horizon);
    const kept = this.gone.findIndex(({ gone = LIVE }) => gone > horizon);
    for (const component of this.gone.splice(0, kept < 0 ? this.gone.length : kept)) {
      for (const provider of providersOf(component)) provider.consumers?.delete(component);
      component.renderer.components.delete(component.info.id);
      component.renderer.roots.delete(component);
      this.reread.delete(component);
    }
  }
}

function forget(component: Component, horizon: Moment): void {
  component.outputs.forgetBefore(horizon);
  component.values.forgetBefore(horizon);
}

/** A look names by position the style sheets that the one before it had. */
function withWholeLook(message: MessageOf<'page'>, page: Page | undefined): MessageOf<'page'> {
  const sheets = message.look?.sheets.map((sheet) =>
    typeof sheet === 'string' ? sheet : (page?.styles.latest?.sheets[sheet] ?? ''),
  );
  return message.look && sheets ? { ...message, look: { ...message.look, sheets } } : message;
}

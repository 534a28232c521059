import { cached } from '../../common/cached.ts';
import { countUpTo } from '../../common/count-up-to.ts';
import type { Component, RecordedBatch } from '../../recording/model.ts';
import { endOfBatch, type Interaction, type PlacedSpan } from './interaction.ts';
import { endOfHandler, isHandling } from './origin-groups.ts';
import type { PageFacts } from './page-facts.ts';

/** How soon something must follow its cause: in the page, and where it has to cross the network. */
const SOON_MS = { page: 60, server: 250 };
const BEFORE_HANDLER_ENDS_MS = 50;
/** A handler that has been open this long is waiting for the user, as one that shows a dialog does. */
const HANDLING_MS = 10_000;
const LOADING_MS = 5000;
/** More batches in a row than this, with no call between, are a timer's. */
const MOST_IN_A_ROW = 2;
const SEARCHED = 32;

/** A moment after which .NET had reason to run: a call's answer, a batch's end, or an origin. */
interface Stimulus {
  time: number;
  interaction: Interaction;
  batchesInARow: number;
}

/** Guesses the interaction of a batch or a call that names no origin. It must be shown them all, in the order of time. */
export class TimingLinks {
  /** In the order of time. */
  private readonly stimuli: Stimulus[] = [];
  private readonly handlers: Interaction[];
  private readonly creators = new Map<Component, Interaction>();
  /** By component, the batches that it began with no event or origin. */
  private readonly unprompted = new Map<Component | undefined, { count: number }>();

  constructor({ batches }: PageFacts, begun: Interaction[]) {
    this.handlers = begun.filter(({ kind }) => kind === 'event' || kind === 'interop');
    for (const interaction of begun) if (interaction.kind !== 'background') this.note(interaction.start, interaction);
    for (const { origin, trigger, renders } of batches)
      if (!origin && !trigger.event) cached(this.unprompted, renders[0]?.component, () => ({ count: 0 })).count++;
  }

  noteBatch(batch: RecordedBatch, interaction: Interaction): void {
    const before = this.lastStimulus(batch.time);
    const isOnward = before?.interaction === interaction && interaction.inferred.has(batch);
    this.note(endOfBatch(batch), interaction, 1 + (isOnward ? before.batchesInARow : 0));
    for (const component of batch.created) this.creators.set(component, interaction);
  }

  noteCall(span: PlacedSpan, interaction: Interaction): void {
    if (span.ms !== undefined && span.kind !== 'code') this.note(span.end, interaction);
  }

  /** The event that the hook saw being handled. */
  eventOf({ dispatch, time }: RecordedBatch): Interaction | undefined {
    return this.handlersBefore(time).findLast(({ origin }) => !!dispatch && origin?.handler === dispatch.handler);
  }

  /** `since` is the start of the long task that it came from, or else its own time. */
  guessForBatch(batch: RecordedBatch, since: number): Interaction | undefined {
    const latest = endOfBatch(batch) + batch.hookMs + BEFORE_HANDLER_ENDS_MS;
    const [ending] = this.handlersBefore(batch.time)
      .filter((each) => endOfHandler(each) >= batch.time && endOfHandler(each) <= latest)
      .sort((a, b) => endOfHandler(a) - endOfHandler(b));
    const host = batch.renderer.info.host;
    return ending ?? this.prompted(since, host) ?? this.loading(batch) ?? this.handling(batch.time);
  }

  guessForCall({ start, host, kind }: PlacedSpan, since: number, hasDotnetInPage: boolean): Interaction | undefined {
    // On a circuit's page a request is a script's, and no handler on the server is waiting to make it.
    const mayBeOfHandler = kind !== 'http' || hasDotnetInPage;
    return this.prompted(since, host) ?? (mayBeOfHandler ? this.handling(start) : undefined);
  }

  private note(time: number, interaction: Interaction, batchesInARow = 0): void {
    const { stimuli } = this;
    stimuli.splice(
      countUpTo(stimuli, (each) => each.time <= time),
      0,
      { time, interaction, batchesInARow },
    );
  }

  private lastStimulus(time: number): Stimulus | undefined {
    return this.stimuli[countUpTo(this.stimuli, (each) => each.time <= time + 1) - 1];
  }

  private handlersBefore(time: number): Interaction[] {
    const count = countUpTo(this.handlers, ({ start }) => start <= time);
    return this.handlers.slice(Math.max(0, count - SEARCHED), count);
  }

  private prompted(time: number, host: string | undefined): Interaction | undefined {
    const last = this.lastStimulus(time);
    if (!last || last.batchesInARow > MOST_IN_A_ROW) return undefined;
    const isSoon = time - last.time <= (host === 'Server' && !last.batchesInARow ? SOON_MS.server : SOON_MS.page);
    return isSoon ? last.interaction : undefined;
  }

  /** A new component that renders by itself once or twice, and never again, has finished loading. */
  private loading({ renders, time }: RecordedBatch): Interaction | undefined {
    const component = renders[0]?.component;
    const creator = component && this.creators.get(component);
    const isLoading = creator && time - creator.end < LOADING_MS && (this.unprompted.get(component)?.count ?? 0) <= 2;
    return isLoading ? creator : undefined;
  }

  private handling(time: number): Interaction | undefined {
    return this.handlersBefore(time).findLast((each) => isHandling(each, time) && time - each.start < HANDLING_MS);
  }
}

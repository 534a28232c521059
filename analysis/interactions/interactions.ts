import { countUpTo } from '../../common/count-up-to.ts';
import type { Component, RecordedBatch, RecordedResponse, Renderer } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { earlierBatch } from '../causes/chain.ts';
import { byStart, endOfBatch, endOfResponse, startOfBatch, type Interaction, type PlacedSpan } from './interaction.ts';
import { OriginGroups } from './origin-groups.ts';
import { factsByPage, spansOf, type PageFacts } from './page-facts.ts';
import { TimingLinks } from './timing-links.ts';

const TRAILING_MS = 150;

export interface Interactions {
  all: Interaction[];
  ofBatch: Map<RecordedBatch, Interaction>;
}

/** A root of a Blazor Web App, which a static page has placed. */
const isPlacedRoot = ({ info }: Component): boolean => info.parent === null && !!info.mode;

/** Gives each batch and span of one page to an interaction: by its origin where it has one, and else by timing. */
class PageSorter {
  readonly groups: OriginGroups;
  private readonly links: TimingLinks;
  /** The long tasks, each of which goes with the first batch or call that came from it. */
  private readonly tasks: PlacedSpan[];
  private readonly placedTasks = new Set<PlacedSpan>();
  private readonly hasDotnetInPage: boolean;
  private lastEvent: Interaction | undefined;

  constructor(
    private readonly facts: PageFacts,
    private readonly recording: Recording,
    private readonly ofBatch: Interactions['ofBatch'],
  ) {
    this.groups = new OriginGroups(facts);
    this.links = new TimingLinks(facts, [...this.groups.all]);
    this.tasks = facts.spans.filter(({ role }) => role === 'task');
    this.hasDotnetInPage = facts.batches.some(({ renderer }) => renderer.info.host === 'WebAssembly');
  }

  sort(): void {
    const spans = this.facts.spans.filter(({ role }) => role !== 'task');
    let next = 0;
    const addSpansUpTo = (time: number): void => {
      for (let span = spans[next]; span && span.start <= time; span = spans[++next]) this.addSpan(span);
    };
    for (const batch of this.facts.batches) {
      addSpansUpTo(batch.time);
      this.addBatch(batch);
    }
    addSpansUpTo(Infinity);
    for (const response of this.facts.responses) this.addResponse(response);
    for (const renderer of this.facts.renderers) this.addTroubles(renderer);
    for (const interaction of this.groups.all) stretchToHandler(interaction);
  }

  private addResponse(response: RecordedResponse): void {
    const { origin, info, renderer } = response;
    const interaction = origin ? this.groups.of(origin, info.start) : this.groups.load(0);
    interaction.responses.push(response);
    interaction.spans = [...interaction.spans, ...spansOf(response)].sort(byStart);
    interaction.crashes.push(...renderer.crashes.map((crash) => ({ crash, renderer })));
    stretch(interaction, origin ? info.start : 0, endOfResponse(response));
  }

  private addTroubles(renderer: Renderer): void {
    const { crashes, closure } = renderer;
    const isHeld = ({ moment }: { moment: number }): boolean => moment > this.recording.journal.start;
    for (const crash of crashes.filter(isHeld)) {
      const { origin } = crash.failure;
      if (origin) this.groups.of(origin, 0).crashes.push({ crash, renderer });
    }
    if (!closure || !isHeld(closure)) return;
    const last = this.groups.all.findLast(({ start, kind }) => start <= closure.time && kind !== 'background');
    const interaction = closure.lastCall?.origin ? this.groups.of(closure.lastCall.origin, closure.time) : last;
    if (interaction) interaction.closedIn = renderer;
  }

  private addBatch(batch: RecordedBatch): void {
    const { origin, time, trigger } = batch;
    const task = origin ? undefined : this.taskAt(time);
    const known = this.removerOfRoots(batch) ?? (origin ? this.groups.of(origin, time) : this.byTrigger(batch));
    const guessed = known
      ? undefined
      : (this.bringerOfRoots(batch) ?? this.links.guessForBatch(batch, task?.start ?? time));
    const interaction = known ?? guessed ?? this.groups.add('background', `batch ${batch.number}`, time);
    if (guessed ?? trigger.inferred) interaction.inferred.add(batch);
    interaction.batches.push(batch);
    this.ofBatch.set(batch, interaction);
    this.links.noteBatch(batch, interaction);
    stretch(interaction, startOfBatch(batch), endOfBatch(batch));
    this.addTask(task, interaction);
  }

  /** In a Blazor Web App, only a navigation takes a root off the page. */
  private removerOfRoots({ disposed, renders, time }: RecordedBatch): Interaction | undefined {
    return !renders.length && disposed.some(isPlacedRoot) ? this.navigationAt(time) : undefined;
  }

  /** Only a page brings such a root, however long WebAssembly then takes to start. A circuit also resumes its roots. */
  private bringerOfRoots({ created, renderer, time }: RecordedBatch): Interaction | undefined {
    if (renderer.info.host !== 'WebAssembly' || !created.some(isPlacedRoot)) return undefined;
    return this.navigationAt(time) ?? (this.facts.batches[0]?.serial === 1 ? this.groups.load(time) : undefined);
  }

  private navigationAt(time: number): Interaction | undefined {
    const { id } = this.facts.origins.findLast(({ kind, start }) => kind === 'navigation' && start <= time) ?? {};
    return id === undefined ? undefined : this.groups.of(id, time);
  }

  private byTrigger(batch: RecordedBatch): Interaction | undefined {
    const { trigger, serial, missed, time, number } = batch;
    if (trigger.event) {
      const known = this.links.eventOf(batch) ?? (trigger.followUp && this.lastEvent);
      this.lastEvent = known ?? this.groups.add('event', `batch ${number}`, time);
      return this.lastEvent;
    }
    if (trigger.panel ?? trigger.hotReload) return this.groups.add('background', `batch ${number}`, time);
    const isLoading =
      serial === 1 && !missed && !this.groups.all.some((each) => each.kind === 'navigation' && each.start < time);
    if (isLoading) return this.groups.load(time);
    const earlier = earlierBatch(this.recording, batch);
    return earlier && this.ofBatch.get(earlier);
  }

  private addSpan(span: PlacedSpan): void {
    const { owner, start } = span;
    const task = owner ? undefined : this.taskAt(start);
    const guessed = owner ? undefined : this.guess(span, task?.start ?? start);
    const interaction = owner
      ? this.groups.of(owner.origin, start)
      : (guessed ?? this.groups.add('background', span.id, start));
    span.isInferred = !!guessed;
    interaction.spans.push(span);
    this.links.noteCall(span, interaction);
    stretch(interaction, start, span.end);
    this.addTask(task, interaction);
  }

  private guess(span: PlacedSpan, since: number): Interaction | undefined {
    const [first] = this.facts.batches;
    const isBeforeFirstBatch = first?.serial === 1 && span.start <= first.time;
    const guessed = this.links.guessForCall(span, since, this.hasDotnetInPage);
    return guessed ?? (isBeforeFirstBatch ? this.groups.load(span.start) : undefined);
  }

  private taskAt(time: number): PlacedSpan | undefined {
    const task = this.tasks[countUpTo(this.tasks, ({ start }) => start <= time) - 1];
    return task && time <= task.end + 1 ? task : undefined;
  }

  private addTask(task: PlacedSpan | undefined, interaction: Interaction): void {
    if (!task || this.placedTasks.has(task)) return;
    this.placedTasks.add(task);
    task.isInferred = true;
    interaction.spans.splice(
      countUpTo(interaction.spans, ({ start }) => start <= task.start),
      0,
      task,
    );
    stretch(interaction, task.start, task.end);
  }
}

/** An origin's own time is certain, where that of what follows it may come from another clock. */
function stretch(interaction: Interaction, start: number, end: number): void {
  if (!interaction.origin) interaction.start = Math.min(interaction.start, start);
  interaction.end = Math.max(interaction.end, end);
}

/** The news that a handler has ended travels behind its last batch, and the user does not wait for it. */
function stretchToHandler(interaction: Interaction): void {
  const { origin, start, end, batches } = interaction;
  const handlerEnd = start + (origin?.ms ?? 0);
  if (!batches.length || handlerEnd - end > TRAILING_MS) interaction.end = Math.max(end, handlerEnd);
}

const known = new WeakMap<Recording, { version: string; interactions: Interactions }>();

/** Worked out anew after each change, since what comes later can show that earlier work was a timer's loop. */
export function interactionsOf(recording: Recording): Interactions {
  const { version } = recording;
  const earlier = known.get(recording);
  if (earlier?.version === version) return earlier.interactions;

  const ofBatch: Interactions['ofBatch'] = new Map();
  const all = factsByPage(recording).flatMap((facts) => {
    const sorter = new PageSorter(facts, recording, ofBatch);
    sorter.sort();
    const isOfNote = ({ kind, batches, spans, crashes, responses }: Interaction): boolean =>
      kind !== 'background' || batches.length + spans.length + crashes.length + responses.length > 0;
    return sorter.groups.all.filter(isOfNote).sort(byStart);
  });
  all.forEach((interaction, index) => (interaction.number = index + 1));
  const interactions = { all, ofBatch };
  known.set(recording, { version, interactions });
  return interactions;
}

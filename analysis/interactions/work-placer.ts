import { hostOf } from '../../recording/hosts.ts';
import type { Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { earlierBatch } from '../causes/chain.ts';
import type { Placement } from './groups.ts';
import { isTask, ownerOf, type Happening, type Work } from './happening.ts';
import type { LoadingRenders } from './loading-renders.ts';
import type { PageLog } from './page-log.ts';
import type { TimingLinks } from './timing-links.ts';

type Batch = Happening<'batch'>;

const APART: Placement = { begins: 'background' };
const ORIGINS_SEARCHED = 50;

const surely = (leader: Happening | undefined): Placement | undefined => leader && { after: leader };
const likely = (leader: Happening | undefined): Placement | undefined => leader && { after: leader, isInferred: true };

/** A root of a Blazor Web App, which a static page has placed. */
const isPlacedRoot = ({ info }: Component): boolean => info.parent === null && !!info.mode;

/** Gives each batch and span of a page to an interaction: by its origin where it has one, and else by timing. */
export class WorkPlacer {
  constructor(
    private readonly recording: Recording,
    private readonly log: PageLog,
    private readonly links: TimingLinks,
    private readonly loads: LoadingRenders,
  ) {}

  /** Work is to be placed in the order of time. */
  place(work: Work): void {
    const { groups } = this.log;
    // A long task goes with the first work that came from it, and is shown nowhere until there is some.
    if (isTask(work)) return groups.place(work, APART);
    const hasOrigin = work.kind === 'batch' ? !!work.batch.origin : !!ownerOf(work);
    const task = hasOrigin ? undefined : this.taskAt(work.time);
    const since = task?.time ?? work.time;
    groups.place(work, work.kind === 'batch' ? this.ofBatch(work, since) : this.ofSpan(work, since));
    if (task && !task.leader) groups.place(task, { after: work, isInferred: true });
  }

  taskAt(time: number): Happening<'span'> | undefined {
    const [task] = this.log.tasks.upTo(time, 1);
    return task && time <= this.log.endOf(task) + 1 ? task : undefined;
  }

  private ofBatch(work: Batch, since: number): Placement {
    const placement = this.knownFor(work) ?? likely(this.guessFor(work, since)) ?? APART;
    return work.batch.trigger.inferred ? { ...placement, isInferred: true } : placement;
  }

  private knownFor(work: Batch): Placement | undefined {
    const { origin, trigger } = work.batch;
    const remover = this.removerOfRoots(work);
    if (remover) return { after: remover };
    if (origin) return { after: this.log.originNamed(origin, work) };
    if (trigger.event) return surely(this.links.eventOf(work) ?? work.lastEvent) ?? { begins: 'event' };
    if (trigger.panel ?? trigger.hotReload) return APART;
    if (this.isFirstOfLoad(work)) return { after: this.log.loadFor(work) };
    const continued = earlierBatch(this.recording, work.batch);
    return surely(continued && this.log.batches.get(continued));
  }

  /** The surest guess comes first. */
  private guessFor(work: Batch, since: number): Happening | undefined {
    return (
      this.bringerOfRoots(work) ??
      this.links.endingWith(work) ??
      this.links.prompting(work, since) ??
      this.loads.creatorFor(work) ??
      this.links.handling(work)
    );
  }

  private isFirstOfLoad({ batch: { serial, missed }, time }: Batch): boolean {
    if (serial !== 1 || missed) return false;
    const isNavigation = (each: Happening): boolean => each.time < time && each.group?.kind === 'navigation';
    return !this.log.origins.upTo(time, ORIGINS_SEARCHED).some(isNavigation) && !this.navigationAt(time);
  }

  /** In a Blazor Web App, only a navigation takes a root off the page. */
  private removerOfRoots({ batch: { disposed, renders }, time }: Batch): Happening | undefined {
    return !renders.length && disposed.some(isPlacedRoot) ? this.navigationAt(time) : undefined;
  }

  /** Only a page brings such a root, however long .NET then takes to start in it. A circuit also resumes its roots. */
  private bringerOfRoots(work: Batch): Happening | undefined {
    const { created, renderer } = work.batch;
    if (!hostOf(renderer.info).runsInPage || !created.some(isPlacedRoot)) return undefined;
    const navigation = this.navigationAt(work.time);
    if (navigation) return navigation;
    return this.log.firstBatch?.serial === 1 ? this.log.loadFor(work) : undefined;
  }

  private navigationAt(time: number): Happening | undefined {
    return this.log.navigations.upTo(time, 1)[0];
  }

  private ofSpan(work: Happening<'span'>, since: number): Placement {
    const { servedFor } = work.span;
    if (servedFor) return surely(this.log.spans.get(servedFor)) ?? APART;
    const owner = ownerOf(work);
    if (owner) return { after: this.log.originNamed(owner.origin, work) };
    const { hasDotnetInPage } = this.log;
    // On a circuit's page a request is a script's, and no handler on the server is waiting to make it.
    const mayBeOfHandler = work.span.kind !== 'http' || hasDotnetInPage;
    const guessed = this.links.prompting(work, since) ?? (mayBeOfHandler ? this.links.handling(work) : undefined);
    return likely(guessed ?? (this.isBeforeFirstRender(work) ? this.log.loadFor(work) : undefined)) ?? APART;
  }

  private isBeforeFirstRender({ time }: Work): boolean {
    const { firstBatch, isStarting } = this.log;
    return isStarting || (firstBatch?.serial === 1 && time <= firstBatch.time);
  }
}

import { cached } from '../../common/cached.ts';
import type { Component } from '../../recording/model.ts';
import { isBefore, type Happening } from './happening.ts';
import { endOfBatch } from './interaction.ts';
import type { PageLog } from './page-log.ts';

const LOADING_MS = 5000;
const MOST_RENDERS = 2;

type Batch = Happening<'batch'>;

/** A new component that renders by itself once or twice, and never again, has finished loading. */
export class LoadingRenders {
  private readonly creators = new WeakMap<Component, Batch>();
  /** By component, the first batches that it began with no event or origin. Null once there have been too many. */
  private readonly unprompted = new WeakMap<Component, Batch[] | null>();

  constructor(private readonly log: PageLog) {}

  /** Gives the earlier batches that this one has shown to be no load. */
  note(happening: Batch): Batch[] {
    const { created, origin, trigger, renders } = happening.batch;
    for (const component of created) this.creators.set(component, happening);
    const component = origin || trigger.event ? undefined : renders[0]?.component;
    const earlier = component && cached(this.unprompted, component, () => []);
    if (!earlier) return [];
    const isTooMany = earlier.length >= MOST_RENDERS;
    this.unprompted.set(component, isTooMany ? null : [...earlier, happening]);
    return isTooMany ? earlier : [];
  }

  /** The batch that created the component whose load this batch shows. */
  creatorFor(happening: Batch): Batch | undefined {
    const component = happening.batch.renders[0]?.component;
    const creator = component && this.unprompted.get(component) !== null ? this.creators.get(component) : undefined;
    if (!creator?.group || !isBefore(creator, happening)) return undefined;
    const isRecent = (member: Happening): boolean =>
      isBefore(member, happening) && happening.time - this.endOf(member) < LOADING_MS;
    return isRecent(creator) || [...creator.group.members].some(isRecent) ? creator : undefined;
  }

  private endOf(member: Happening): number {
    if (member.kind === 'batch') return endOfBatch(member.batch);
    return member.kind === 'span' ? this.log.endOf(member) : -Infinity;
  }
}

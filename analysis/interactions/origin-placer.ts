import type { Origin } from '../../protocol/trace.ts';
import { hostOf } from '../../recording/hosts.ts';
import { isHandling, type Placement } from './groups.ts';
import { isBefore, ownerOf, type Happening } from './happening.ts';
import type { InteractionKind } from './interaction.ts';
import type { PageLog } from './page-log.ts';
import type { Waits } from './waits.ts';

/** A handler that has looped this long never means to end, and its later rounds stand apart as a timer's do. */
const ENDLESS_HANDLER_MS = 5 * 60_000;

/** The server's clock is set by the page's, and can be this far ahead of it. */
export const CLOCK_SKEW_MS = 10;

type Placed = Happening<'origin'>;

const afterOr = (leader: Happening | undefined, kind: InteractionKind): Placement =>
  leader ? { after: leader } : { begins: kind };

/** Gives each origin of a page to an interaction. Nothing here rests on timing alone. */
export class OriginPlacer {
  constructor(
    private readonly log: PageLog,
    private readonly waits: Waits,
  ) {}

  place(happening: Placed): void {
    if (happening.origin) this.log.groups.place(happening, this.placementOf(happening, happening.origin));
  }

  private placementOf(happening: Placed, origin: Origin): Placement {
    if (happening.isHotReload) return { begins: 'background' };
    const partOf = this.earlierOrigin(origin.after, happening);
    switch (origin.kind) {
      case 'event':
      case 'interop':
      case 'navigation':
        return afterOr(partOf, origin.kind);
      case 'located':
        return afterOr(partOf ?? this.navigationToldBy(happening, origin), 'navigation');
      case 'roots':
        return { after: this.navigationBefore(happening) ?? this.log.loadFor(happening) };
      case 'resumed':
        return this.placementOfResumed(happening, origin, partOf);
      case 'timer':
      case 'outside':
        return { begins: 'background' };
    }
  }

  private placementOfResumed(happening: Placed, origin: Origin, partOf: Placed | undefined): Placement {
    const { call, isRoundOfLoop, reconsidered } = this.waits.explain(happening, origin);
    for (const earlier of reconsidered) this.place(earlier);
    const caller = this.earlierOrigin(call && ownerOf(call)?.origin, happening) ?? partOf;
    if (!isRoundOfLoop) return afterOr(caller, 'background');

    const group = caller?.group;
    const isInHandler =
      !!group && isHandling(group, origin.start) && origin.start - group.first.time < ENDLESS_HANDLER_MS;
    return afterOr(isInHandler ? caller : undefined, 'background');
  }

  private earlierOrigin(id: string | undefined, happening: Placed): Placed | undefined {
    const origin = this.log.origin(id);
    return origin?.group && isBefore(origin, happening) ? origin : undefined;
  }

  /** The app can seem to hear of a navigation just before it began, or in the same instant. */
  private navigationToldBy(located: Placed, origin: Origin): Placed | undefined {
    const latest = located.time + (hostOf(origin).isRemote ? CLOCK_SKEW_MS : 0);
    const distance = ({ time }: Placed): number => Math.abs(time - located.time);
    const candidates = this.log.navigations.upTo(latest, 2).filter((each) => each.origin?.after !== located.id);
    const [nearest] = candidates.reverse().sort((a, b) => distance(a) - distance(b));
    if (nearest && !nearest.group) this.place(nearest);
    return nearest;
  }

  private navigationBefore(happening: Placed): Placed | undefined {
    return this.log.navigations.upTo(happening.time, 2).findLast((each) => isBefore(each, happening));
  }
}

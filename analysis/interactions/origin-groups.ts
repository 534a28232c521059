import { cached } from '../../common/cached.ts';
import type { Interaction, InteractionKind, PlacedOrigin } from './interaction.ts';
import type { PageFacts } from './page-facts.ts';
import { Waits } from './waits.ts';

/** A handler's last batch leaves just before its end does. */
const SLACK_MS = 5;

/** When the task of the handler that began an interaction ended. */
export const endOfHandler = ({ origin }: Interaction): number => (origin ? origin.start + (origin.ms ?? Infinity) : 0);

export const isHandling = (interaction: Interaction, time: number): boolean =>
  (interaction.kind === 'event' || interaction.kind === 'interop') && endOfHandler(interaction) + SLACK_MS >= time;

/** The interactions of one page, and the one that each origin belongs to. Nothing here rests on timing alone. */
export class OriginGroups {
  readonly all: Interaction[] = [];
  private readonly byOrigin = new Map<string, Interaction>();
  private readonly waits: Waits;
  private navigation: Interaction | undefined;
  private loading: Interaction | undefined;

  constructor(private readonly facts: PageFacts) {
    this.waits = new Waits(facts);
    for (const origin of facts.origins) this.byOrigin.set(origin.id, this.place(origin));
  }

  /** An origin that is no longer held has an interaction of its own. */
  of(originId: string, time: number): Interaction {
    return cached(this.byOrigin, originId, () => this.add('background', originId, time));
  }

  /** It begins with the page only if the recording has its first batch. */
  load(time: number): Interaction {
    const isFromStart = this.facts.batches[0]?.serial === 1 && this.facts.batches[0].missed === 0;
    this.loading ??= this.add('load', 'load', isFromStart ? 0 : time);
    return this.loading;
  }

  add(kind: InteractionKind, id: string, start: number, origin?: PlacedOrigin): Interaction {
    const { page } = this.facts;
    const interaction: Interaction = {
      number: 0,
      key: `${page.document} ${id}`,
      kind,
      page,
      origin,
      start,
      end: start,
      batches: [],
      responses: [],
      inferred: new Set(),
      spans: [],
      crashes: [],
    };
    this.all.push(interaction);
    return interaction;
  }

  private place(origin: PlacedOrigin): Interaction {
    const { id, kind, start } = origin;
    const earlier = this.byOrigin.get(origin.after ?? '');
    const own = (as: InteractionKind): Interaction => this.add(as, id, start, origin);
    switch (kind) {
      case 'event':
      case 'interop':
        return earlier ?? own(kind);
      case 'navigation':
        this.navigation = earlier ?? own(kind);
        return this.navigation;
      case 'located':
        return earlier ?? this.navigation ?? own('navigation');
      case 'roots':
        return this.navigation ?? this.load(start);
      case 'resumed': {
        const caller = this.byOrigin.get(this.waits.callAwaitedBy(origin)?.owner?.origin ?? '') ?? earlier;
        const isApart = this.waits.isRoundOfLoop(origin) && !(caller && isHandling(caller, start));
        return isApart || !caller ? own('background') : caller;
      }
      case 'timer':
      case 'outside':
        return own('background');
    }
  }
}

import { cached } from '../../common/cached.ts';
import { countUpTo } from '../../common/count-up-to.ts';
import type { PlacedOrigin, PlacedSpan } from './interaction.ts';
import type { PageFacts } from './page-facts.ts';

/** A loop shows itself by this many like waits in a row, or by many of any length. */
const LOOP = { likeWaits: 3, anyWaits: 10 };
/** Work that has slept this long has no more to do with what began it. */
const LONG_SLEEP_MS = 5000;
/** The two clocks, and the way back from a call, leave this much play. */
const SLACK_MS = 5;

const areAlike = (a: number, b: number): boolean => Math.abs(a - b) <= SLACK_MS + Math.max(a, b) / 4;

function isLoop(waits: PlacedOrigin[]): boolean {
  let alike = 0;
  return waits.some(({ idleMs = 0 }, index) => {
    alike = areAlike(idleMs, waits[index - 1]?.idleMs ?? idleMs) ? alike + 1 : 1;
    return alike >= LOOP.likeWaits || index + 1 >= LOOP.anyWaits;
  });
}

/** Tells what work was waiting for when it was resumed: a call of its own, or the next round of a loop. */
export class Waits {
  private readonly awaited = new Map<PlacedOrigin, PlacedSpan>();
  private readonly loops = new Set<string | undefined>();

  constructor({ origins, spans }: PageFacts) {
    const calls = new Map<string | undefined, PlacedSpan[]>();
    for (const span of spans)
      if (span.kind !== 'code' && span.owner?.work) cached(calls, span.owner.work, () => []).push(span);

    const sleeps = new Map<string | undefined, PlacedOrigin[]>();
    for (const origin of origins) {
      if (origin.kind !== 'resumed') continue;
      const call = lastBegunBy(calls.get(origin.work) ?? [], origin.start);
      const sleptFrom = origin.start - (origin.idleMs ?? 0);
      // A call that ended early in the wait is not what ended it.
      if (call && call.end > (sleptFrom + origin.start) / 2 - SLACK_MS && call.end > sleptFrom)
        this.awaited.set(origin, call);
      else cached(sleeps, origin.work, () => []).push(origin);
    }
    for (const [work, waits] of sleeps) if (isLoop(waits)) this.loops.add(work);
  }

  callAwaitedBy(origin: PlacedOrigin): PlacedSpan | undefined {
    return this.awaited.get(origin);
  }

  isRoundOfLoop(origin: PlacedOrigin): boolean {
    return !this.awaited.has(origin) && (this.loops.has(origin.work) || (origin.idleMs ?? 0) > LONG_SLEEP_MS);
  }
}

const SEARCHED = 50;

/** Of the latest calls that began before a time, the one that ended last. */
function lastBegunBy(calls: PlacedSpan[], time: number): PlacedSpan | undefined {
  const count = countUpTo(calls, (call) => call.start < time);
  return calls.slice(Math.max(0, count - SEARCHED), count).sort((a, b) => b.end - a.end)[0];
}

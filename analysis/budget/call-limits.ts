import { cached } from '../../common/cached.ts';
import { supplies } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import type { PlacedSpan } from '../interactions/interaction.ts';
import { whyUnseen } from '../interactions/unseen-calls.ts';
import { SPAN_WORDING } from '../text/span-kinds.ts';
import { callerText } from '../text/trigger-text.ts';
import { CALL_LIMITS, type Limits, type Verdict } from './budget.ts';
import { chainLines } from './chain-lines.ts';

const MOST_LINES = 5;

/** A limit that would hold only because its calls go unseen, with the reason. It completes "has a limit on …". */
export function uncheckableLimit(recording: Recording, limits: Limits, isByType: boolean): string | undefined {
  for (const name of CALL_LIMITS.filter((each) => limits[each] !== undefined)) {
    const lacksCallers = isByType && !recording.renderers.every((each) => supplies(each, 'tracing'));
    const reason =
      whyUnseen(recording, name) ?? (lacksCallers && 'only the .NET part knows which component makes a call');
    if (reason) return `${name}, and ${reason}`;
  }
  return undefined;
}

function callText(call: PlacedSpan): string {
  const { kind, owner, dropped } = call;
  if (dropped) return 'others, which were only counted';
  const what = SPAN_WORDING[kind].shape(call);
  return owner?.caller ? `${what} ← ${callerText(owner.caller)}` : what;
}

/** What used up a limit: the commonest calls, or the commonest chains of causes. */
export function evidenceLines({ scope, calls }: Pick<Verdict, 'scope' | 'calls'>): string[] {
  if (!calls) return chainLines(scope);
  const counts = new Map<string, { count: number }>();
  for (const call of calls) cached(counts, callText(call), () => ({ count: 0 })).count += call.dropped ?? 1;
  const commonest = [...counts].sort(([, a], [, b]) => b.count - a.count).slice(0, MOST_LINES);
  return commonest.map(([text, { count }]) => `${count} × ${text}`);
}

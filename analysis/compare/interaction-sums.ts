import { cached } from '../../common/cached.ts';
import type { Span } from '../../protocol/trace.ts';
import type { Recording } from '../../recording/recording.ts';
import { contentsOf, spansOfAction } from '../actions/action.ts';
import type { Analysis } from '../analysis.ts';
import { callCounts, lengthOf, type CallCounts } from '../interactions/interaction.ts';
import { whyUnseen } from '../interactions/unseen-calls.ts';
import { actionName } from '../text/action-text.ts';
import { interactionName } from '../text/interaction-text.ts';
import { duration } from '../text/words.ts';

const CLEAR_CHANGE = { ms: 20, share: 0.25 };

export const INTERACTION_FIGURES = {
  count: 'Times',
  ms: 'Time',
  batches: 'Batches',
  queries: 'Queries',
  requests: 'Requests',
  interop: 'Interop',
};
export type InteractionFigure = keyof typeof INTERACTION_FIGURES;

/** Means over the interactions or the actions of one name. A count of calls is absent where they go unseen. */
type Means = Partial<Record<InteractionFigure, number>>;

export interface ComparedInteraction {
  name: string;
  /** Absent where it never happened. */
  before?: Means;
  after?: Means;
}

/** What is averaged of an interaction or of an action. */
interface Measured {
  name: string;
  ms: number;
  batches: number;
  spans: readonly Span[];
  times?: number;
}

function meansOf(all: Measured[], recording: Recording): Means {
  const mean = (figure: (each: Measured) => number): number =>
    Math.round((100 * all.reduce((sum, each) => sum + figure(each), 0)) / all.length) / 100;
  function calls(name: keyof CallCounts): number | undefined {
    const count = mean(({ spans }) => callCounts(spans)[name]);
    return count || !whyUnseen(recording, name) ? count : undefined;
  }
  return {
    count: all.reduce((sum, { times = 1 }) => sum + times, 0),
    ms: mean(({ ms }) => ms),
    batches: mean(({ batches }) => batches),
    queries: calls('queries'),
    requests: calls('requests'),
    interop: calls('interop'),
  };
}

/** By name. Those whose time differs most come first. */
function compareBy(
  measure: (analysis: Analysis) => Measured[],
  before: Analysis,
  after: Analysis,
): ComparedInteraction[] {
  const [old, next] = [before, after].map((analysis) => {
    const groups = new Map<string, Measured[]>();
    for (const each of measure(analysis)) cached(groups, each.name, () => []).push(each);
    return new Map([...groups].map(([name, all]) => [name, meansOf(all, analysis.recording)]));
  }) as [Map<string, Means>, Map<string, Means>];
  const gap = (row: ComparedInteraction): number => Math.abs((row.after?.ms ?? 0) - (row.before?.ms ?? 0));
  return [...new Set([...old.keys(), ...next.keys()])]
    .map((name) => ({ name, before: old.get(name), after: next.get(name) }))
    .sort((a, b) => gap(b) - gap(a));
}

const interactionsIn = ({ interactions }: Analysis): Measured[] =>
  interactions.all.map((each) => ({
    name: interactionName(each),
    ms: lengthOf(each),
    batches: each.batches.length,
    spans: each.spans,
  }));

function actionsIn({ actions }: Analysis): Measured[] {
  return actions.all.flatMap((action) => {
    const batches = contentsOf(action).batches.length;
    const spans = spansOfAction(action);
    return action.isQuiet ? [] : { name: actionName(action), ms: action.ms, times: action.times, batches, spans };
  });
}

export const compareInteractions = (before: Analysis, after: Analysis): ComparedInteraction[] =>
  compareBy(interactionsIn, before, after);

export const compareActions = (before: Analysis, after: Analysis): ComparedInteraction[] =>
  compareBy(actionsIn, before, after);

/** Times differ from run to run, so only a clear change in one counts. */
export function hasChanged({ before, after }: ComparedInteraction): boolean {
  if (!before || !after) return true;
  const gap = Math.abs((after.ms ?? 0) - (before.ms ?? 0));
  const isOtherTime = gap >= CLEAR_CHANGE.ms && gap >= CLEAR_CHANGE.share * Math.max(before.ms ?? 0, after.ms ?? 0);
  return (
    isOtherTime ||
    (['batches', 'queries', 'requests', 'interop'] as const).some((figure) => before[figure] !== after[figure])
  );
}

/** Those of which there is any. */
export const figuresAmong = (rows: ComparedInteraction[]): InteractionFigure[] =>
  (Object.keys(INTERACTION_FIGURES) as InteractionFigure[]).filter((figure) =>
    rows.some(({ before, after }) => (before?.[figure] ?? 0) + (after?.[figure] ?? 0) > 0),
  );

export function meanText(figure: InteractionFigure, means: Means | undefined): string {
  const amount = means?.[figure];
  if (amount === undefined) return means ? '?' : '–';
  return figure === 'ms' ? duration(amount) : amount.toLocaleString('en-US', { maximumFractionDigits: 1 });
}

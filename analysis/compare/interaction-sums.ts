import { cached } from '../../common/cached.ts';
import type { Recording } from '../../recording/recording.ts';
import { callCounts, lengthOf, type CallCounts, type Interaction } from '../interactions/interaction.ts';
import { interactionsOf } from '../interactions/interactions.ts';
import { whyUnseen } from '../interactions/unseen-calls.ts';
import { interactionName } from '../text/interaction-text.ts';
import { duration } from '../text/words.ts';

export const INTERACTION_FIGURES = {
  count: 'Times',
  ms: 'Time',
  batches: 'Batches',
  queries: 'Queries',
  requests: 'Requests',
  interop: 'Interop',
};
export type InteractionFigure = keyof typeof INTERACTION_FIGURES;

/** Means over the interactions of one name. A count of calls is absent where they go unseen. */
type Means = Partial<Record<InteractionFigure, number>>;

export interface ComparedInteraction {
  name: string;
  /** Absent where it never happened. */
  before?: Means;
  after?: Means;
}

function meansOf(all: Interaction[], recording: Recording): Means {
  const mean = (figure: (each: Interaction) => number): number =>
    Math.round((100 * all.reduce((sum, each) => sum + figure(each), 0)) / all.length) / 100;
  const calls = (name: keyof CallCounts): number | undefined =>
    whyUnseen(recording, name) ? undefined : mean(({ spans }) => callCounts(spans)[name]);
  return {
    count: all.length,
    ms: mean(lengthOf),
    batches: mean(({ batches }) => batches.length),
    queries: calls('queries'),
    requests: calls('requests'),
    interop: calls('interop'),
  };
}

function meansByName(recording: Recording): Map<string, Means> {
  const groups = new Map<string, Interaction[]>();
  for (const each of interactionsOf(recording).all) cached(groups, interactionName(each), () => []).push(each);
  return new Map([...groups].map(([name, all]) => [name, meansOf(all, recording)]));
}

/** By name. Those whose time differs most come first. */
export function compareInteractions(before: Recording, after: Recording): ComparedInteraction[] {
  const old = meansByName(before);
  const next = meansByName(after);
  const gap = (row: ComparedInteraction): number => Math.abs((row.after?.ms ?? 0) - (row.before?.ms ?? 0));
  return [...new Set([...old.keys(), ...next.keys()])]
    .map((name) => ({ name, before: old.get(name), after: next.get(name) }))
    .sort((a, b) => gap(b) - gap(a));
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

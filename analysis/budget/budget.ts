import type { ComponentType } from '../../protocol/components.ts';
import type { Component, RecordedBatch } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { CALL_KINDS, callCounts, type PlacedSpan } from '../interactions/interaction.ts';
import { interactionsOf } from '../interactions/interactions.ts';
import { wastedRenders } from '../profile/wasted.ts';
import { plural } from '../text/words.ts';

const RENDER_LIMITS = ['renders', 'edits', 'batches', 'components', 'wasted'] as const;
export const CALL_LIMITS = ['interop', 'requests', 'queries'] as const;
export const LIMIT_NAMES = [...RENDER_LIMITS, ...CALL_LIMITS];
type LimitName = (typeof LIMIT_NAMES)[number];
export type Limits = Partial<Record<LimitName, number>>;
type Usage = Record<(typeof RENDER_LIMITS)[number], number>;

export interface Budget {
  total?: Limits;
  /** For every interaction. */
  interaction?: Limits;
  /** By handler or event, in place of `interaction`'s limits of the same names. */
  interactions?: Record<string, Limits>;
  /** By component type, over the whole recording. */
  types?: Record<string, Limits>;
  allow?: string[];
}

/** Some of a recording's renders. */
export type Scope = { batch: RecordedBatch; indexes: number[] }[];

export interface Verdict {
  /** What the limit is on, such as `total` or `type Row`. */
  subject: string;
  name: LimitName;
  limit: number;
  used: number;
  /** The worst interaction, or all that counts for the subject. */
  scope: Scope;
  /** For a limit on calls, those that count. */
  calls?: PlacedSpan[];
}

export function scopeOf(
  batches: readonly RecordedBatch[],
  isWanted: (component: Component) => boolean = () => true,
): Scope {
  return batches
    .map((batch) => ({
      batch,
      indexes: batch.renders.flatMap(({ component }, index) => (isWanted(component) ? index : [])),
    }))
    .filter(({ indexes, batch }) => indexes.length || !batch.renders.length);
}

/** The renders of one component type, and only the batches that have some. */
export const scopeOfType = (batches: readonly RecordedBatch[], type: string): Scope =>
  scopeOf(batches, ({ info }) => goesBy(info.type, type)).filter(({ indexes }) => indexes.length);

const countWasted = ({ batch, indexes }: Scope[number]): number =>
  indexes.filter((index) => wastedRenders(batch).has(index)).length;

export function usageOf(scope: Scope): Usage {
  const renders = scope.flatMap(({ batch, indexes }) => indexes.flatMap((index) => batch.renders[index] ?? []));
  return {
    renders: renders.length,
    batches: scope.length,
    components: new Set(renders.map(({ component }) => component)).size,
    edits: renders.reduce((sum, { edits }) => sum + edits.length, 0),
    wasted: scope.reduce((sum, part) => sum + countWasted(part), 0),
  };
}

/** A generic type goes by its name with or without its arguments, and any type with or without its namespace. */
export function goesBy(type: ComponentType | undefined, name: string): boolean {
  if (!type) return false;
  const withoutArguments = type.name.replace(/<.*/, '');
  return [type.name, withoutArguments].some((each) => each === name || `${type.namespace}.${each}` === name);
}

export const spansIn = (recording: Recording): PlacedSpan[] =>
  interactionsOf(recording).all.flatMap(({ spans }) => spans);

export const spansOfType = (spans: PlacedSpan[], type: string): PlacedSpan[] =>
  spans.filter(({ component }) => goesBy(component?.info.type, type));

export function renderVerdicts(subject: string, limits: Limits, scope: Scope): Verdict[] {
  const usage = usageOf(scope);
  return RENDER_LIMITS.flatMap((name) =>
    limits[name] === undefined ? [] : { subject, name, limit: limits[name], used: usage[name], scope },
  );
}

export function callVerdicts(subject: string, limits: Limits, scope: Scope, spans: PlacedSpan[]): Verdict[] {
  return CALL_LIMITS.flatMap((name) => {
    const limit = limits[name];
    if (limit === undefined) return [];
    const calls = spans.filter(({ kind }) => kind === CALL_KINDS[name]);
    return { subject, name, limit, used: callCounts(calls)[name], scope, calls };
  });
}

export const verdictsOn = (subject: string, limits: Limits, scope: Scope, spans: PlacedSpan[]): Verdict[] => [
  ...renderVerdicts(subject, limits, scope),
  ...callVerdicts(subject, limits, scope, spans),
];

export const isBroken = ({ used, limit }: Verdict): boolean => used > limit;

const UNITS: Record<LimitName, [string, string?]> = {
  renders: ['render'],
  edits: ['edit'],
  batches: ['batch', 'batches'],
  components: ['component'],
  wasted: ['wasted render'],
  interop: ['interop call'],
  requests: ['request'],
  queries: ['query', 'queries'],
};

export const verdictText = ({ subject, name, limit, used }: Verdict): string =>
  `${subject}: ${plural(used, ...UNITS[name])}, and the limit is ${limit}`;

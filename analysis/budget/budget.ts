import type { Component, RecordedBatch } from '../../recording/model.ts';
import { wastedRenders } from '../profile/wasted.ts';
import { plural } from '../text/words.ts';

export const LIMIT_NAMES = ['renders', 'edits', 'batches', 'components', 'wasted'] as const;
type LimitName = (typeof LIMIT_NAMES)[number];
export type Limits = Partial<Record<LimitName, number>>;
export type Usage = Record<LimitName, number>;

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
  scopeOf(batches, isOfType(type)).filter(({ indexes }) => indexes.length);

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

/** An event's batch, with those that follow it until the next event. */
function interactionsOf(batches: readonly RecordedBatch[]): RecordedBatch[][] {
  const interactions: RecordedBatch[][] = [];
  let current: RecordedBatch[] | undefined;
  for (const batch of batches) {
    if (batch.trigger.event && !batch.trigger.followUp) {
      current = [batch];
      interactions.push(current);
    } else if (current?.[0]?.renderer.page === batch.renderer.page) {
      current.push(batch);
    }
  }
  return interactions;
}

/** A generic type goes by its name with or without its arguments, and any type with or without its namespace. */
export function isOfType(name: string): (component: Component) => boolean {
  return ({ info: { type } }) => {
    if (!type) return false;
    const withoutArguments = type.name.replace(/<.*/, '');
    return [type.name, withoutArguments].some((each) => each === name || `${type.namespace}.${each}` === name);
  };
}

export function verdictsOn(subject: string, limits: Limits, scope: Scope): Verdict[] {
  const usage = usageOf(scope);
  return LIMIT_NAMES.flatMap((name) =>
    limits[name] === undefined ? [] : { subject, name, limit: limits[name], used: usage[name], scope },
  );
}

export interface Judgement {
  /** One for each limit. */
  verdicts: Verdict[];
  /** The names in the budget that fit nothing in the recording. */
  unmatched: string[];
}

/** Each limit is judged by the interaction that uses most of it. */
function judgeInteractions(batches: readonly RecordedBatch[], budget: Budget): Judgement {
  const named = new Map(Object.entries(budget.interactions ?? {}));
  const forEvery = Object.entries(budget.interaction ?? {});
  const unmatched = new Set(named.keys());
  const worst = new Map<string, Verdict>();
  for (const interaction of interactionsOf(batches)) {
    const trigger = interaction[0]?.trigger;
    const name = [trigger?.handler, trigger?.event].find((key) => key !== undefined && named.has(key));
    const own = named.get(name ?? '') ?? {};
    const general = Object.fromEntries(forEvery.filter(([limit]) => !(limit in own)));
    unmatched.delete(name ?? '');
    const scope = scopeOf(interaction);
    const verdicts = [
      ...verdictsOn('each interaction', general, scope),
      ...verdictsOn(`interaction ${name}`, own, scope),
    ];
    for (const verdict of verdicts) {
      const key = `${verdict.subject} ${verdict.name}`;
      if (verdict.used > (worst.get(key)?.used ?? -1)) worst.set(key, verdict);
    }
  }
  return { verdicts: [...worst.values()], unmatched: [...unmatched] };
}

function judgeTypes(batches: readonly RecordedBatch[], budget: Budget): Judgement {
  const unmatched: string[] = [];
  const verdicts = Object.entries(budget.types ?? {}).flatMap(([name, limits]) => {
    const scope = scopeOfType(batches, name);
    if (!scope.length) unmatched.push(name);
    return verdictsOn(`type ${name}`, limits, scope);
  });
  return { verdicts, unmatched };
}

export function judge(batches: readonly RecordedBatch[], budget: Budget): Judgement {
  const total = verdictsOn('total', budget.total ?? {}, scopeOf(batches));
  const interactions = judgeInteractions(batches, budget);
  const types = judgeTypes(batches, budget);
  return {
    verdicts: [...total, ...interactions.verdicts, ...types.verdicts],
    unmatched: [...new Set([...interactions.unmatched, ...types.unmatched])],
  };
}

export const isBroken = ({ used, limit }: Verdict): boolean => used > limit;

const UNITS: Record<LimitName, [string, string?]> = {
  renders: ['render'],
  edits: ['edit'],
  batches: ['batch', 'batches'],
  components: ['component'],
  wasted: ['wasted render'],
};

export const verdictText = ({ subject, name, limit, used }: Verdict): string =>
  `${subject}: ${plural(used, ...UNITS[name])}, and the limit is ${limit}`;

import { cached } from '../../common/cached.ts';
import { nameOf, type Component, type RecordedBatch } from '../../recording/model.ts';
import { causeLabel, changeText } from '../causes/cause-text.ts';
import { causesOf, tellingChanges } from '../causes/causes.ts';
import { chainFrom, targetOf } from '../causes/chain.ts';
import { majorVersion } from '../causes/change-detection.ts';
import { wastedRenders } from '../profile/wasted.ts';
import { nodeWithText } from '../text/frame-text.ts';
import { triggerText } from '../text/trigger-text.ts';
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

const CHAINS_SHOWN = 5;

export const scopeOf = (
  batches: readonly RecordedBatch[],
  isWanted: (component: Component) => boolean = () => true,
): Scope =>
  batches
    .map((batch) => ({
      batch,
      indexes: batch.renders.flatMap(({ component }, index) => (isWanted(component) ? index : [])),
    }))
    .filter(({ indexes, batch }) => indexes.length || !batch.renders.length);

export function usageOf(scope: Scope): Usage {
  const renders = scope.flatMap(({ batch, indexes }) => indexes.flatMap((index) => batch.renders[index] ?? []));
  return {
    renders: renders.length,
    batches: scope.length,
    components: new Set(renders.map(({ component }) => component)).size,
    edits: renders.reduce((sum, { edits }) => sum + edits.length, 0),
    wasted: scope.reduce(
      (sum, { batch, indexes }) => sum + indexes.filter((index) => wastedRenders(batch).has(index)).length,
      0,
    ),
  };
}

/** An event's batch, with those that follow it until the next event. */
function interactionsOf(batches: readonly RecordedBatch[]): RecordedBatch[][] {
  const interactions: RecordedBatch[][] = [];
  let current: RecordedBatch[] | undefined;
  for (const batch of batches) {
    if (batch.trigger.event && !batch.trigger.followUp) interactions.push((current = [batch]));
    else if (current?.[0]?.renderer.page === batch.renderer.page) current.push(batch);
  }
  return interactions;
}

/** A generic type goes by its name with or without its arguments, and any type with or without its namespace. */
export const isOfType =
  (name: string) =>
  ({ info: { type } }: Component): boolean =>
    !!type &&
    [type.name, type.name.replace(/<.*/, '')].some((each) => each === name || `${type.namespace}.${each}` === name);

export function verdictsOn(subject: string, limits: Limits, scope: Scope): Verdict[] {
  const usage = usageOf(scope);
  return LIMIT_NAMES.flatMap((name) =>
    limits[name] === undefined ? [] : { subject, name, limit: limits[name], used: usage[name], scope },
  );
}

/** One for each limit. `unmatched` are the names in the budget that fit nothing in the recording. */
export function judge(batches: readonly RecordedBatch[], budget: Budget): { verdicts: Verdict[]; unmatched: string[] } {
  const { total = {}, interaction = {} } = budget;
  const named = new Map(Object.entries(budget.interactions ?? {}));
  const types = Object.entries(budget.types ?? {});
  const unmatched = new Set(named.keys());
  const worst = new Map<string, Verdict>();
  for (const each of interactionsOf(batches)) {
    const name = [each[0]?.trigger.handler, each[0]?.trigger.event].find((key) => key !== undefined && named.has(key));
    const own = named.get(name ?? '') ?? {};
    const general = Object.fromEntries(Object.entries(interaction).filter(([limit]) => !(limit in own)));
    unmatched.delete(name ?? '');
    for (const verdict of [
      ...verdictsOn('each interaction', general, scopeOf(each)),
      ...verdictsOn(`interaction ${name}`, own, scopeOf(each)),
    ]) {
      const key = `${verdict.subject} ${verdict.name}`;
      if (verdict.used > (worst.get(key)?.used ?? -1)) worst.set(key, verdict);
    }
  }
  const byType = types.flatMap(([name, limits]) => {
    const scope = scopeOf(batches, isOfType(name)).filter(({ indexes }) => indexes.length);
    if (!scope.length) unmatched.add(name);
    return verdictsOn(`type ${name}`, limits, scope);
  });
  return {
    verdicts: [...verdictsOn('total', total, scopeOf(batches)), ...worst.values(), ...byType],
    unmatched: [...unmatched],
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

/** The commonest chains of causes among some renders, each from its trigger down. */
export function chainLines(scope: Scope): string[] {
  const chains = new Map<string, { count: number; batch: RecordedBatch; index: number }>();
  for (const { batch, indexes } of scope) {
    const { causes } = causesOf(batch);
    const step = (at: number): string => {
      const render = batch.renders[at];
      const cause = causes[at];
      return render && cause ? `${nameOf(render.component)} (${causeLabel(cause, batch)})` : '';
    };
    for (const index of indexes)
      cached(chains, [triggerText(batch.trigger), ...chainFrom(batch, index).reverse().map(step)].join(' → '), () => ({
        count: 0,
        batch,
        index,
      })).count++;
  }
  const all = [...chains].sort(([, a], [, b]) => b.count - a.count);
  const lines = all.slice(0, CHAINS_SHOWN).flatMap(([chain, { count, batch, index }]) => {
    const element = targetOf(batch)?.element;
    const changes = tellingChanges(causesOf(batch).causes[index]?.deliveries ?? []).slice(0, 2);
    return [
      `${count} × ${chain}, as in batch ${batch.number}${element ? ` on ${nodeWithText(element)}` : ''}`,
      ...changes.map((change) => `      ${changeText(change, majorVersion(batch.renderer))}`),
    ];
  });
  return all.length > CHAINS_SHOWN ? [...lines, `and ${plural(all.length - CHAINS_SHOWN, 'other chain')}`] : lines;
}

import { cached } from '../../common/cached.ts';
import {
  isAlive,
  supplies,
  type Component,
  type RecordedBatch,
  type RecordedResponse,
  type Renderer,
} from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { isPrerendered } from '../../recording/whole-page.ts';
import { Ownership } from '../components/ownership.ts';
import { pairingOf, type Pairing } from '../diff/pairing.ts';
import { estimatesFor, isPlainUpdate, type Estimate } from '../what-if/estimate.ts';
import { addCosts, rank, weightOf, worseOf } from './evidence/costs.ts';
import { findingOf, isForUser, type Finding, type Problem } from './finding.ts';
import { RULES } from './rule-list.ts';
import { inRunningOrder } from './rule-order.ts';
import type { Facts, Rule, Severity, Sighting, Watcher } from './rule.ts';

/** A recording could otherwise hold a finding for each of its components. Lesser ones leave room for worse. */
const LISTED_UP_TO: Record<Severity, number> = { hint: 2000, warning: 4000, error: Infinity };

function add(problems: Map<string, Problem>, rule: Rule, sighting: Sighting): void {
  const id = `${rule.id} ${sighting.subject}`;
  const known = problems.get(id);
  if (!known && problems.size >= LISTED_UP_TO[sighting.severity]) return;
  problems.set(id, {
    rule,
    worst: known ? worseOf(sighting, known.worst) : sighting,
    cost: addCosts(known?.cost ?? {}, sighting.cost ?? {}),
    occurrences: (known?.occurrences ?? 0) + (known && sighting.continues ? 0 : (sighting.times ?? 1)),
  });
}

function isSymptom({ rule, worst }: Problem, cause: Problem): boolean {
  const rendered = worst.batch?.renders[worst.render ?? -1]?.component ?? worst.component;
  return (
    !!cause.rule.explains?.includes(rule.id) &&
    [rendered, worst.component].some((each) => cause.worst.covers?.includes(each))
  );
}

function factsOf(batch: RecordedBatch): Omit<Facts, 'explain' | 'explained'> {
  const pairings = new Map<number, Pairing>();
  const estimates = new Map<number, Estimate[]>();
  const updates = batch.renders.flatMap((render, index) =>
    render.before?.frames && render.after.frames ? { render, index } : [],
  );
  const pairing = (index: number): Pairing =>
    cached(pairings, index, () => {
      const render = batch.renders[index];
      if (!render) throw new RangeError(`batch ${batch.number} has no render ${index}`);
      return pairingOf(render);
    });
  return {
    batch,
    updates,
    pairing,
    estimates: (index) =>
      isPlainUpdate(batch.renders[index])
        ? []
        : cached(estimates, index, () => estimatesFor(batch, index, pairing(index))),
  };
}

const canCheck = (renderer: Renderer, { needs }: Rule): boolean => needs.every((need) => supplies(renderer, need));

/** Runs the rules over a recording as it grows. What it has found outlasts the batches that showed it. */
export class Inspection {
  private readonly problems = new Map<string, Problem>();
  private readonly watchers: [Rule, Watcher][];
  private readonly snapshots = new WeakMap<Renderer, number>();
  private readonly seen = new WeakSet<Component>();
  private next = 1;

  constructor(
    private readonly recording: Recording,
    private readonly ownership = new Ownership(recording),
    rules = RULES,
  ) {
    this.watchers = inRunningOrder(rules).map((rule) => [
      rule,
      rule.watch({ report: (sighting) => add(this.problems, rule, sighting), isOwn: this.ownership.isOwn }),
    ]);
  }

  /** Goes on until it has caught up, which it then says, or until `isTimeUp`. */
  advance(isTimeUp = (): boolean => false): boolean {
    const { recording } = this;
    this.ownership.update();
    for (const renderer of recording.renderers) this.checkEarlierComponents(renderer);
    for (const response of recording.responses.all) this.checkStatic(response);
    this.next = Math.max(this.next, recording.dropped + 1);
    for (let batch = recording.batch(this.next); batch; batch = recording.batch(this.next)) {
      this.next++;
      this.checkNew(batch.renderer, batch.created, batch.moment, batch);
      this.checkBatch(batch);
      if (isTimeUp()) break;
    }
    return !recording.batch(this.next);
  }

  /** By severity, then cost. Those inside libraries are included. */
  findings(): Finding[] {
    const problems = new Map(this.problems);
    for (const [rule, watcher] of this.watchers)
      for (const sighting of watcher.conclude?.(this.recording) ?? []) add(problems, rule, sighting);
    const causes = [...problems.values()].filter(({ worst }) => worst.covers);
    return [...problems]
      .filter(([, problem]) => !causes.some((cause) => isSymptom(problem, cause)))
      .map(([id, problem]) => findingOf(id, problem, this.ownership))
      .sort((a, b) => rank(a) - rank(b) || weightOf(b.cost) - weightOf(a.cost));
  }

  private watchersFor(renderer: Renderer): [Rule, Watcher][] {
    return this.watchers.filter(([rule]) => canCheck(renderer, rule));
  }

  private checkBatch(batch: RecordedBatch): void {
    const facts = factsOf(batch);
    const explainedByRule = new Map<string, Set<Component>>();
    const explainedFor = (id: string): Set<Component> => cached(explainedByRule, id, () => new Set());
    for (const [{ id, explains = [] }, watcher] of this.watchersFor(batch.renderer)) {
      const explain = (component: Component): void => explains.forEach((other) => explainedFor(other).add(component));
      watcher.batch?.({ ...facts, explained: explainedFor(id), explain });
    }
  }

  /** The components that no batch still held has created. */
  private checkEarlierComponents(renderer: Renderer): void {
    if (renderer.info.isOutline || this.snapshots.get(renderer) === renderer.snapshots) return;
    this.snapshots.set(renderer, renderer.snapshots);
    const moment = (this.recording.batches[0]?.moment ?? Infinity) - 1;
    const byMoment = new Map<number, Component[]>();
    for (const component of renderer.components.values()) {
      const from = Math.max(component.born, moment);
      if (!this.recording.batch(component.createdIn ?? 0) && isAlive(component, from))
        cached(byMoment, from, () => []).push(component);
    }
    for (const [from, components] of byMoment) this.checkNew(renderer, components, from);
  }

  /** A prerendered component is checked when it becomes interactive. */
  private checkStatic({ renderer, pieces }: RecordedResponse): void {
    if (this.snapshots.get(renderer) === renderer.snapshots) return;
    this.snapshots.set(renderer, renderer.snapshots);
    const components = [...renderer.components.values()].filter((each) => !isPrerendered(each));
    for (const { moment } of pieces.all())
      this.checkNew(
        renderer,
        components.filter((each) => isAlive(each, moment)),
        moment,
      );
  }

  private checkNew(renderer: Renderer, components: Component[], moment: number, batch?: RecordedBatch): void {
    const unseen = components.filter((component) => !this.seen.has(component));
    for (const component of unseen) this.seen.add(component);
    for (const [, watcher] of this.watchersFor(renderer)) watcher.newComponents?.(unseen, moment, batch);
  }
}

/** Those inside libraries too. */
export function allFindingsIn(recording: Recording, rules = RULES): Finding[] {
  const inspection = new Inspection(recording, undefined, rules);
  inspection.advance();
  return inspection.findings();
}

/** The default list. */
export const findingsIn = (recording: Recording, rules = RULES): Finding[] =>
  allFindingsIn(recording, rules).filter(isForUser);

/** The rules that need more than was recorded of some renderer. */
export const uncheckedRules = ({ renderers }: Recording): Rule[] =>
  RULES.filter((rule) => renderers.some((renderer) => !canCheck(renderer, rule)));

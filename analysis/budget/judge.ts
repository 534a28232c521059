import type { RecordedBatch } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { interactionsOf } from '../interactions/interactions.ts';
import {
  callVerdicts,
  renderVerdicts,
  scopeOf,
  scopeOfType,
  spansIn,
  spansOfType,
  verdictsOn,
  type Budget,
  type Limits,
  type Verdict,
} from './budget.ts';

export interface Judgement {
  /** One for each limit. */
  verdicts: Verdict[];
  /** The names in the budget that fit nothing in the recording. */
  unmatched: string[];
}

/** One event, under the names that a budget may give it. */
interface Judged {
  names: (string | undefined)[];
  verdictsOn: (subject: string, limits: Limits) => Verdict[];
}

/** An event's batch, with those that follow it until the next event. */
function eventsWithFollowers(batches: readonly RecordedBatch[]): RecordedBatch[][] {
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

/** Renders count from one event to the next, whatever caused them. Calls count for the event that led to them. */
function eventsIn(recording: Recording): Judged[] {
  const forRenders = eventsWithFollowers(recording.batches).map((batches): Judged => {
    const scope = scopeOf(batches);
    const { handler, event } = batches[0]?.trigger ?? {};
    return { names: [handler, event], verdictsOn: (subject, limits) => renderVerdicts(subject, limits, scope) };
  });
  const events = interactionsOf(recording).all.filter(({ kind }) => kind === 'event');
  const forCalls = events.map(({ batches, spans, origin }): Judged => {
    const handler = batches[0]?.trigger.handler ?? spans.find(({ role }) => role === 'handler')?.name;
    const names = [handler, origin?.name];
    return { names, verdictsOn: (subject, limits) => callVerdicts(subject, limits, scopeOf(batches), spans) };
  });
  return [...forRenders, ...forCalls];
}

/** Each limit is judged by the interaction that uses most of it. */
function judgeInteractions(recording: Recording, budget: Budget): Judgement {
  const named = new Map(Object.entries(budget.interactions ?? {}));
  const forEvery = Object.entries(budget.interaction ?? {});
  const unmatched = new Set(named.keys());
  const worst = new Map<string, Verdict>();
  for (const event of named.size + forEvery.length ? eventsIn(recording) : []) {
    const name = event.names.find((key) => key !== undefined && named.has(key));
    const own = named.get(name ?? '') ?? {};
    const general = Object.fromEntries(forEvery.filter(([limit]) => !(limit in own)));
    unmatched.delete(name ?? '');
    for (const verdict of [
      ...event.verdictsOn('each interaction', general),
      ...event.verdictsOn(`interaction ${name}`, own),
    ]) {
      const key = `${verdict.subject} ${verdict.name}`;
      if (verdict.used > (worst.get(key)?.used ?? -1)) worst.set(key, verdict);
    }
  }
  return { verdicts: [...worst.values()], unmatched: [...unmatched] };
}

function judgeTypes(recording: Recording, budget: Budget): Judgement {
  const unmatched: string[] = [];
  const verdicts = Object.entries(budget.types ?? {}).flatMap(([name, limits]) => {
    const scope = scopeOfType(recording.batches, name);
    if (!scope.length) unmatched.push(name);
    return verdictsOn(`type ${name}`, limits, scope, spansOfType(spansIn(recording), name));
  });
  return { verdicts, unmatched };
}

export function judge(recording: Recording, budget: Budget): Judgement {
  const total = verdictsOn('total', budget.total ?? {}, scopeOf(recording.batches), spansIn(recording));
  const interactions = judgeInteractions(recording, budget);
  const types = judgeTypes(recording, budget);
  return {
    verdicts: [...total, ...interactions.verdicts, ...types.verdicts],
    unmatched: [...new Set([...interactions.unmatched, ...types.unmatched])],
  };
}

import {
  isBroken,
  isOfType,
  LIMIT_NAMES,
  scopeOf,
  scopeOfType,
  usageOf,
  verdictsOn,
  verdictText,
} from '../../analysis/budget/budget.ts';
import { chainLines } from '../../analysis/budget/chain-lines.ts';
import { isForUser, isMuted, type Finding } from '../../analysis/findings/finding.ts';
import { Inspection } from '../../analysis/findings/inspection.ts';
import { isRuleOrFinding } from '../../analysis/findings/rule-list.ts';
import { unansweredEvent } from '../../analysis/findings/rules/unanswered-event.ts';
import { gapsIn, gapsText, INCOMPLETE, lossesIn } from '../../analysis/text/gaps.ts';
import { failureText } from '../../analysis/text/trigger-text.ts';
import { printable } from '../../common/quote.ts';
import { supplies, type Crash, type RecordedBatch } from '../../recording/model.ts';
import { Recording } from '../../recording/recording.ts';
import { listen } from '../browser/listen.ts';
import { Activity, PageGone, PENDING_MS, type Outcome } from '../browser/settle.ts';
import { readHook } from '../files/installation.ts';
import { packed, writeWhole } from '../files/safe-write.ts';
import { findingJson, findingLines } from '../output/finding-output.ts';
import type { Measurement, Scope, TestPage, Waiting } from './api-types.ts';

const TIMEOUT_MS = 30_000;

const failure = (lines: string[]): Error => new Error(lines.map(printable).join('\n').trimEnd());

/** What happened during one action. */
interface Period {
  batches: RecordedBatch[];
  crashes: Crash[];
}

const crashesIn = ({ renderers }: Recording): Crash[] => renderers.flatMap(({ crashes }) => crashes);

function measurementOf(period: Period, recording: Recording, type?: string): Measurement {
  const { batches, crashes } = period;
  const scope = type === undefined ? scopeOf(batches) : scopeOfType(batches, type);
  return {
    ...usageOf(scope),
    chains: () => chainLines(scope),
    of(name) {
      if (!recording.renderers.every((renderer) => supplies(renderer, 'types')))
        throw failure(['Types are unknown on Blazor Server without the .NET part.']);
      const exists = recording.renderers.some(({ components }) => [...components.values()].some(isOfType(name)));
      if (!exists) throw failure([`No component of the type ${name} has been on the page.`]);
      return measurementOf(period, recording, name);
    },
    expectAtMost(limits) {
      const wrong = Object.entries(limits).find(
        ([name, limit]) => !LIMIT_NAMES.some((each) => each === name) || !(limit >= 0),
      );
      if (wrong)
        throw new TypeError(
          `${wrong[0]}: ${wrong[1]} is not a limit. Give a number for any of ${LIMIT_NAMES.join(', ')}.`,
        );
      if (crashes.length)
        throw failure(crashes.map((crash) => `The action crashed the app. ${failureText(crash.failure)}`));
      const broken = verdictsOn(type === undefined ? 'The action' : `${type} in the action`, limits, scope).filter(
        isBroken,
      );
      if (broken.length) throw failure([...broken.map(verdictText), ...chainLines(scope).map((line) => `  ${line}`)]);
    },
  };
}

export async function attachTo(page: TestPage): Promise<Scope> {
  const recording = new Recording();
  const inspection = new Inspection(recording);
  const { signal } = new AbortController();
  const activity = new Activity(page);
  await listen(page, await readHook(), {
    onEntry(entry) {
      if (entry.message.kind === 'batch') activity.note();
      recording.add(entry);
    },
    onInvalid: () => recording.note('refused'),
  });

  const hasRendered = (): boolean =>
    [...recording.pages.values()].some(({ renderers }) =>
      [...renderers.values()].some(({ serial, crashes }) => serial > 0 || crashes.length),
    );

  /** Until the next wait, the recording counts as one that ended while the app was busy. */
  function timedOut(outcome: Outcome, timeoutMs: number): Error {
    if (!hasRendered())
      return failure([
        `No Blazor app rendered within ${timeoutMs} ms. Call attach before the page loads, on a page with an interactive component.`,
      ]);
    recording.note('busy');
    const unanswered = findings().filter(({ rule }) => rule === unansweredEvent);
    return failure([
      outcome === 'blocked'
        ? `The page or its server was blocked, and had not answered after ${timeoutMs} ms.`
        : `The app was still rendering, or a handler was still running, after ${timeoutMs} ms.`,
      ...unanswered.flatMap(findingLines),
    ]);
  }

  function rethrow(error: unknown): never {
    if (!(error instanceof PageGone)) throw error;
    recording.note('browser');
    throw failure(['The page was closed, or the browser died.']);
  }

  async function settled(waiting: Waiting = {}): Promise<void> {
    const { quietMs = 200, timeoutMs = TIMEOUT_MS, pendingMs, allowIncomplete } = waiting;
    recording.notes.delete('busy');
    function isReady(): boolean {
      const losses = allowIncomplete ? [] : lossesIn(recording);
      if (losses.length) throw failure([`RenderScope cannot follow the app: ${losses.join(', and ')}`]);
      return hasRendered();
    }
    // A handler is waited for to its end unless the test says otherwise.
    const patience = {
      quietMs,
      limitMs: timeoutMs,
      pendingMs: pendingMs ?? PENDING_MS,
      handlerMs: pendingMs ?? Infinity,
    };
    const outcome = await activity.settle(patience, signal, isReady).catch(rethrow);
    if (outcome !== 'settled') throw timedOut(outcome, timeoutMs);
  }

  function findings(): Finding[] {
    inspection.advance();
    return inspection.findings().filter(isForUser);
  }

  return {
    settled,
    async measure(action, waiting) {
      await settled(waiting);
      const from = recording.batches.length;
      const earlier = new Set(crashesIn(recording));
      const timeoutMs = waiting?.timeoutMs ?? TIMEOUT_MS;
      if (!(await activity.completes(action, timeoutMs).catch(rethrow))) throw timedOut('blocked', timeoutMs);
      await settled(waiting);
      const crashes = crashesIn(recording).filter((crash) => !earlier.has(crash));
      return measurementOf({ batches: recording.batches.slice(from), crashes }, recording);
    },
    findings: () => findings().map(findingJson),
    expectNoFindings({ allow = [] } = {}) {
      const unknown = allow.find((id) => !isRuleOrFinding(id));
      if (unknown !== undefined) throw new TypeError(`"${unknown}" is not the id of a rule or a finding.`);
      const gaps = allow.includes(INCOMPLETE) ? [] : gapsIn(recording);
      if (gaps.length) throw failure([`error ${INCOMPLETE}: ${gapsText(gaps)}`]);
      if (!recording.batches.length && !recording.hasCrashed)
        throw failure(['Nothing has been recorded, so there is nothing to check.']);
      const serious = findings().filter((finding) => finding.severity !== 'hint' && !isMuted(finding, new Set(allow)));
      if (serious.length) throw failure(serious.flatMap(findingLines));
    },
    save: (file, options) => writeWhole(file, packed(recording, options)),
  };
}

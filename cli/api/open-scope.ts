import { spansIn } from '../../analysis/budget/budget.ts';
import { isForUser, isMuted, type Finding } from '../../analysis/findings/finding.ts';
import { Inspection } from '../../analysis/findings/inspection.ts';
import { isRuleOrFinding } from '../../analysis/findings/rule-list.ts';
import { unansweredEvent } from '../../analysis/findings/rules/unanswered-event.ts';
import { Redactor } from '../../analysis/sharing/redactor.ts';
import { gapsIn, gapsText, holdsNothing, INCOMPLETE, lossesIn } from '../../analysis/text/gaps.ts';
import type { Span } from '../../protocol/trace.ts';
import type { Crash } from '../../recording/model.ts';
import { Recording } from '../../recording/recording.ts';
import { isWhollyStatic } from '../../recording/whole-page.ts';
import { askForStatic } from '../browser/ask-for-static.ts';
import { listen } from '../browser/listen.ts';
import { Activity, PageGone, PENDING_MS, type Outcome } from '../browser/settle.ts';
import { findingJson, findingLines } from '../output/finding-output.ts';
import type { Scope, TestPage, Waiting } from './api-types.ts';
import { failure, measurementOf } from './measurement.ts';

/** The id is written as a string that both JavaScript and C# take. */
const withAllow = (id: string): string => `add ${JSON.stringify(id)} to allow`;

const TIMEOUT_MS = 30_000;
const ATTACH_FIRST = 'Call attach before the page loads, on a page with an interactive component.';

const crashesIn = ({ allRenderers }: Recording): Crash[] => allRenderers.flatMap(({ crashes }) => crashes);

/** Ids begin again on each page. */
const spanKey = ({ id, start }: Span): string => `${id} ${start}`;

export interface Parts {
  hookScript: string;
  /** The address of the manual's page on findings. */
  manual: string;
}

/** All of the test API but saving. It needs nothing of Node's, so that the package for .NET can run it in a browser. */
export async function openScope(
  page: TestPage,
  { hookScript, manual }: Parts,
): Promise<{ scope: Omit<Scope, 'save'>; recording: Recording }> {
  const recording = new Recording();
  const inspection = new Inspection(recording);
  const redactor = new Redactor(recording);
  const { signal } = new AbortController();
  const activity = new Activity(page);
  await listen(page, hookScript, {
    onEntry(entry) {
      if (entry.message.kind === 'batch' || entry.message.kind === 'static') activity.note();
      recording.add(entry);
    },
    onInvalid: () => recording.note('refused'),
  });

  await askForStatic(page);

  const hasInteractiveRender = (): boolean =>
    [...recording.pages.values()].some(({ renderers }) =>
      [...renderers.values()].some(({ serial, crashes }) => serial > 0 || crashes.length),
    );
  const hasRendered = (): boolean => !holdsNothing(recording) && (isWhollyStatic(recording) || hasInteractiveRender());

  const linesOf = (finding: Finding): string[] => findingLines(redactor.finding(finding), manual, withAllow);

  /** Until the next wait, the recording counts as one that ended while the app was busy. */
  function timedOut(outcome: Outcome, timeoutMs: number): Error {
    if (!hasRendered()) return failure([`No Blazor app rendered within ${timeoutMs} ms. ${ATTACH_FIRST}`]);
    recording.note('busy');
    const unanswered = findings().filter(({ rule }) => rule === unansweredEvent);
    return failure([
      outcome === 'blocked'
        ? `The page or its server was blocked, and had not answered after ${timeoutMs} ms.`
        : `The app was still rendering, or a handler was still running, after ${timeoutMs} ms.`,
      ...unanswered.flatMap(linesOf),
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
      if (losses.length) throw failure([`RenderScope cannot follow the app: ${redactor.text(losses.join(', and '))}`]);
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

  const scope: Omit<Scope, 'save'> = {
    settled,
    async measure(action, waiting) {
      await settled(waiting);
      const from = recording.batches.length;
      const earlier = new Set(crashesIn(recording));
      const earlierSpans = new Set(spansIn(recording).map(spanKey));
      const timeoutMs = waiting?.timeoutMs ?? TIMEOUT_MS;
      if (!(await activity.completes(action, timeoutMs).catch(rethrow))) throw timedOut('blocked', timeoutMs);
      await settled(waiting);
      const crashes = crashesIn(recording).filter((crash) => !earlier.has(crash));
      const spans = spansIn(recording).filter((span) => !earlierSpans.has(spanKey(span)));
      return measurementOf({ batches: recording.batches.slice(from), spans, crashes }, recording, redactor);
    },
    findings: () => findings().map(redactor.finding).map(findingJson),
    expectNoFindings({ allow = [] } = {}) {
      const unknown = allow.find((id) => !isRuleOrFinding(id));
      if (unknown !== undefined) throw new TypeError(`"${unknown}" is not the id of a rule or a finding.`);
      const gaps = allow.includes(INCOMPLETE) ? [] : gapsIn(recording);
      if (gaps.length) throw failure([`error ${INCOMPLETE}: ${redactor.text(gapsText(gaps))}`]);
      if (holdsNothing(recording))
        throw failure([`Nothing has been recorded, so there is nothing to check. ${ATTACH_FIRST}`]);
      const allowed = new Set(allow);
      // An id is printed with its secrets taken out, and counts in both forms.
      const isAllowed = (finding: Finding): boolean =>
        isMuted(finding, allowed) || isMuted(redactor.finding(finding), allowed);
      const serious = findings().filter((finding) => finding.severity !== 'hint' && !isAllowed(finding));
      if (serious.length) throw failure(serious.flatMap(linesOf));
    },
  };
  return { scope, recording };
}

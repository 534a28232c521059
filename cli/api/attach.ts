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
import { failureText } from '../../analysis/text/trigger-text.ts';
import { printable } from '../../common/quote.ts';
import { supplies, type Crash, type RecordedBatch } from '../../recording/model.ts';
import { Recording } from '../../recording/recording.ts';
import { listen } from '../browser/listen.ts';
import { waitUntil } from '../browser/settle.ts';
import { readHook } from '../files/installation.ts';
import { packed, writeWhole } from '../files/safe-write.ts';
import { findingJson, findingLines } from '../output/finding-output.ts';
import type { Measurement, Scope, TestPage, Waiting } from './api-types.ts';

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
  let last = performance.now();
  let refusal: string | undefined;
  await listen(page, await readHook(), {
    onEntry(entry) {
      if (entry.message.kind === 'batch') last = performance.now();
      recording.add(entry);
    },
    onInvalid: (reason) => (refusal ??= `a message from the page was refused: ${reason}`),
  });

  /** A count that missed batches would let a test pass wrongly. */
  function checkWhole(): void {
    const problem =
      refusal ?? recording.renderers.map(({ lostTrack, page: { fault } }) => lostTrack ?? fault?.message).find(Boolean);
    if (problem) throw failure([`RenderScope cannot follow the app: ${problem}`]);
  }

  async function settled({ quietMs = 200, timeoutMs = 30_000 }: Waiting = {}): Promise<void> {
    const hasRendered = (): boolean =>
      [...recording.pages.values()].some(({ renderers }) =>
        [...renderers.values()].some(({ serial, crashes }) => serial > 0 || crashes.length),
      );
    const isQuiet = (): boolean => hasRendered() && performance.now() - last >= quietMs;
    async function hasSettled(): Promise<boolean> {
      checkWhole();
      if (!isQuiet()) return false;
      // The page also has to answer, with no handler still running: one long render sends nothing either.
      const isIdle = await page.evaluate('!window.__renderscope?.isBusy()').then(Boolean, () => false);
      if (!isIdle) last = performance.now();
      checkWhole();
      return isIdle && isQuiet();
    }
    last = performance.now();
    if (await waitUntil(hasSettled, timeoutMs, signal)) return;
    throw failure([
      hasRendered()
        ? `The app was still rendering, or a handler was still running, after ${timeoutMs} ms.`
        : `No Blazor app rendered within ${timeoutMs} ms. Call attach before the page loads, on a page with an interactive component.`,
    ]);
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
      await action();
      await settled(waiting);
      const crashes = crashesIn(recording).filter((crash) => !earlier.has(crash));
      return measurementOf({ batches: recording.batches.slice(from), crashes }, recording);
    },
    findings: () => findings().map(findingJson),
    expectNoFindings({ allow = [] } = {}) {
      const unknown = allow.find((id) => !isRuleOrFinding(id));
      if (unknown !== undefined) throw new TypeError(`"${unknown}" is not the id of a rule or a finding.`);
      checkWhole();
      if (!recording.batches.length && !recording.hasCrashed)
        throw failure(['Nothing has been recorded, so there is nothing to check.']);
      const serious = findings().filter((finding) => finding.severity !== 'hint' && !isMuted(finding, new Set(allow)));
      if (serious.length) throw failure(serious.flatMap(findingLines));
    },
    save: (file, options) => writeWhole(file, packed(recording, options)),
  };
}

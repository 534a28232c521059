import type { Analysis } from '../../analysis/analysis.ts';
import {
  CALL_LIMITS,
  isBroken,
  goesBy,
  LIMIT_NAMES,
  scopeOf,
  scopeOfType,
  spansOfType,
  usageOf,
  verdictsOn,
  verdictText,
} from '../../analysis/budget/budget.ts';
import { evidenceLines, uncheckableLimit } from '../../analysis/budget/call-limits.ts';
import { chainLines } from '../../analysis/budget/chain-lines.ts';
import { callCounts, type PlacedSpan } from '../../analysis/interactions/interaction.ts';
import { failureText } from '../../analysis/text/trigger-text.ts';
import { printable } from '../../common/quote.ts';
import type { Moment } from '../../recording/history.ts';
import { supplies, type Crash, type RecordedBatch } from '../../recording/model.ts';
import type { Measurement } from './api-types.ts';

export const failure = (lines: string[]): Error => new Error(lines.map(printable).join('\n').trimEnd());

/** What happened during one action. */
interface Work {
  batches: RecordedBatch[];
  spans: PlacedSpan[];
  crashes: Crash[];
}

export function workAfter(from: Moment, { recording: { journal }, interactions }: Analysis): Work {
  const entries = journal.after(from);
  const renderers = new Set(entries.flatMap(({ renderer }) => renderer ?? []));
  const isNew = ({ moment }: { moment: Moment }): boolean => moment > from;
  return {
    batches: entries.flatMap(({ batch }) => batch ?? []),
    spans: interactions.changedAfter(from).flatMap(({ interaction }) => interaction?.spans.filter(isNew) ?? []),
    crashes: [...renderers].flatMap(({ crashes }) => crashes.filter(isNew)),
  };
}

export function measurementOf(work: Work, analysis: Analysis, type?: string): Measurement {
  const { recording, redactor } = analysis;
  const { batches, crashes } = work;
  const isByType = type !== undefined;
  const scope = isByType ? scopeOfType(batches, type) : scopeOf(batches);
  const spans = isByType ? spansOfType(work.spans, type) : work.spans;
  const seen = CALL_LIMITS.filter((name) => !uncheckableLimit(recording, { [name]: 0 }, isByType));
  return {
    ...usageOf(scope),
    ...Object.fromEntries(seen.map((name) => [name, callCounts(spans)[name]])),
    chains: () => chainLines(scope).map(redactor.text),
    of(name) {
      if (!recording.renderers.every((renderer) => supplies(renderer, 'types')))
        throw failure(['Types are unknown on Blazor Server without the .NET part.']);
      const exists = recording.types.all.some((each) => goesBy(each, name));
      if (!exists) throw failure([`No component of the type ${name} has been on the page.`]);
      return measurementOf(work, analysis, name);
    },
    expectAtMost(limits) {
      const wrong = Object.entries<number>({ ...limits }).find(
        ([name, limit]) => !LIMIT_NAMES.some((each) => each === name) || !(limit >= 0),
      );
      if (wrong)
        throw new TypeError(
          `${wrong[0]}: ${wrong[1]} is not a limit. Give a number for any of ${LIMIT_NAMES.join(', ')}.`,
        );
      const uncheckable = uncheckableLimit(recording, limits, isByType);
      if (uncheckable) throw failure([`There is a limit on ${uncheckable}.`]);
      if (crashes.length)
        throw failure(
          crashes.map((crash) => `The action crashed the app. ${redactor.text(failureText(crash.failure))}`),
        );
      const broken = verdictsOn(isByType ? `${type} in the action` : 'The action', limits, scope, spans).filter(
        isBroken,
      );
      const evidence = new Set(broken.flatMap(evidenceLines));
      if (broken.length)
        throw failure([...broken.map(verdictText), ...[...evidence].map((line) => `  ${redactor.text(line)}`)]);
    },
  };
}

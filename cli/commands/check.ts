import { isSerious, type Analysis, type Report, type ReportOptions } from '../../analysis/analysis.ts';
import { isBroken, verdictText, type Budget, type Verdict } from '../../analysis/budget/budget.ts';
import { evidenceLines, uncheckableLimit } from '../../analysis/budget/call-limits.ts';
import { judge } from '../../analysis/budget/judge.ts';
import type { Finding } from '../../analysis/findings/finding.ts';
import { isRuleOrFinding } from '../../analysis/findings/rule-list.ts';
import { Redactor } from '../../analysis/sharing/redactor.ts';
import { gapsText, holdsNothing, INCOMPLETE, nothingText } from '../../analysis/text/gaps.ts';
import { OVERFULL, plural, uncheckedText } from '../../analysis/text/words.ts';
import { supplies } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { checkBaselineTarget, readBaseline, writeBaseline } from '../files/baseline-file.ts';
import { readBudget } from '../files/budget-file.ts';
import { manualAddress } from '../files/installation.ts';
import { load } from '../files/load.ts';
import { parseBaseline } from '../files/parse-baseline.ts';
import { InputError } from '../input-error.ts';
import { findingJson, findingLines, idleMutesText, summaryOf } from '../output/finding-output.ts';
import { junitOf } from '../output/junit.ts';
import { containing, limited, type Narrowing } from '../output/narrowing.ts';
import { withProgress } from '../output/progress.ts';
import { printJson, printLines, warn } from '../output/terminal.ts';
import { analysisFor, type OwnershipFlags } from './ownership-flags.ts';

export interface CheckFlags extends OwnershipFlags, Narrowing {
  inLibraries?: boolean;
  minor?: boolean;
  baseline?: string;
  writeBaseline?: string;
  allowIncomplete?: boolean;
  budget?: string;
  mute?: string[];
  json?: boolean;
  junit?: boolean;
}

function reportOn(analysis: Analysis, options: ReportOptions): Promise<Report> {
  return withProgress('Checking', (show) => {
    analysis.advance(() => {
      show(`${Math.round(100 * analysis.progress)}%`);
      return false;
    });
    return Promise.resolve(analysis.report(options));
  });
}

function verdictsFor(recording: Recording, budget: Budget, file: string): Verdict[] {
  if (Object.keys(budget.types ?? {}).length && !recording.renderers.every((renderer) => supplies(renderer, 'types')))
    throw new InputError(`${file} has limits by type, and the recording has no types. Record with the .NET part`);
  const general = [budget.total ?? {}, budget.interaction ?? {}, ...Object.values(budget.interactions ?? {})];
  const uncheckable = [
    ...general.map((limits) => uncheckableLimit(recording, limits, false)),
    ...Object.values(budget.types ?? {}).map((limits) => uncheckableLimit(recording, limits, true)),
  ].find(Boolean);
  if (uncheckable) throw new InputError(`${file} has a limit on ${uncheckable}`);
  const { verdicts, unmatched } = judge(recording, budget);
  if (unmatched.length)
    warn(`nothing in the recording is called ${unmatched.join(' or ')}, so ${file} sets no limit there`);
  return verdicts;
}

/** In the form of a finding, so that the JSON is one list. */
function verdictJson(verdict: Verdict): object {
  const { subject, name, limit, used, scope } = verdict;
  const types = scope.flatMap(({ batch, indexes }) =>
    indexes.flatMap((index) => batch.renders[index]?.component.info.type?.name ?? []),
  );
  return {
    rule: 'budget',
    severity: 'error',
    types: [...new Set(types)],
    batch: scope[0]?.batch.number ?? 0,
    message: verdictText(verdict),
    fix: 'Follow the chains of causes, or raise the limit.',
    subject,
    measure: name,
    limit,
    used,
    chains: evidenceLines(verdict),
  };
}

const verdictLines = (verdict: Verdict): string[] => [
  `error budget: ${verdictText(verdict)}`,
  ...evidenceLines(verdict).map((line) => `  ${line}`),
  '',
];

const RECORD_AGAIN = 'Remove that cause and record again, or accept the recording with --allow-incomplete.';

const gapJson = (message: string): object => ({
  rule: INCOMPLETE,
  severity: 'error',
  types: [],
  batch: 0,
  message,
  fix: RECORD_AGAIN,
  id: INCOMPLETE,
});

/** Gives the keys that it has written. */
async function noteBaseline(file: string, analysis: Analysis, earlier: string[]): Promise<string[]> {
  const text = analysis.baselineText(earlier);
  await writeBaseline(file, text);
  const keys = parseBaseline(text);
  warn(`${file} now has ${plural(keys.length, 'finding')}`);
  return keys;
}

export async function check(file: string, flags: CheckFlags): Promise<void> {
  const { budget: budgetFile, mute = [], json, junit, inLibraries, minor } = flags;
  const unknown = mute.find((id) => !isRuleOrFinding(id));
  if (unknown !== undefined) throw new InputError(`cannot mute "${unknown}": there is no such rule`);
  const budget = budgetFile === undefined ? {} : await readBudget(budgetFile);
  const accepted = flags.baseline === undefined ? [] : readBaseline(flags.baseline);
  if (flags.writeBaseline !== undefined) await checkBaselineTarget(flags.writeBaseline);
  const recording = await load(file, 'toAnalyse');
  if (holdsNothing(recording)) throw new InputError(nothingText(file));
  const verdicts = verdictsFor(recording, budget, budgetFile ?? '');
  const broken = verdicts.filter(isBroken);
  const muted = [...mute, ...(budget.allow ?? []), ...(flags.allowIncomplete ? [INCOMPLETE] : [])];
  const analysis = analysisFor(recording, flags);
  let report = await reportOn(analysis, { muted, inLibraries, minor, baseline: accepted });
  if (flags.writeBaseline !== undefined) {
    const baseline = await noteBaseline(flags.writeBaseline, analysis, accepted);
    report = analysis.report({ muted, inLibraries, minor, baseline });
  }
  const { gaps, unchecked } = report;
  // What is printed goes into logs, and an older release may have left more in the file.
  const findings = report.findings.map(new Redactor().finding);
  const gap = gaps.length ? [gapsText(gaps)] : [];
  if (unchecked.length) warn(uncheckedText(unchecked.map(({ id }) => id)));
  if (report.isOverfull) warn(OVERFULL);
  if (report.idleMutes.length) warn(idleMutesText(report.idleMutes));

  // The summary, the status and JUnit go by all findings.
  const shown = (some: Finding[]): readonly Finding[] =>
    limited(
      containing(some, flags.filter, ({ id, message }) => `${id}\n${message}`),
      flags,
    );

  if (json) {
    printJson([...gap.map(gapJson), ...broken.map(verdictJson), ...shown(findings).map(findingJson)]);
  } else if (junit) {
    process.stdout.write(junitOf(file, verdicts, findings, unchecked, gap));
  } else {
    const limits = budgetFile === undefined ? '' : `. ${broken.length} of ${plural(verdicts.length, 'limit')} broken`;
    const ownFirst = findings.toSorted((a, b) => Number(a.isInLibrary) - Number(b.isInLibrary));
    printLines(
      [
        ...gap.flatMap((message) => [`error ${INCOMPLETE}: ${message}`, `  Fix: ${RECORD_AGAIN}`, '']),
        ...broken.flatMap(verdictLines),
        ...shown(ownFirst).flatMap((finding) => findingLines(finding, manualAddress())),
        summaryOf(findings, report) + (gap.length ? ' in what was recorded' : '') + limits,
      ],
      true,
    );
  }
  if (gap.length || broken.length || findings.some(isSerious)) process.exitCode = 1;
}

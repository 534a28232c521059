import {
  compare as compareRecordings,
  FIGURES,
  figureText,
  missingText,
  type Compared,
} from '../../analysis/compare/comparison.ts';
import {
  figuresAmong,
  INTERACTION_FIGURES,
  meanText,
  type ComparedInteraction,
} from '../../analysis/compare/interaction-sums.ts';
import type { Finding } from '../../analysis/findings/finding.ts';
import { gapsIn } from '../../analysis/text/gaps.ts';
import type { Recording } from '../../recording/recording.ts';
import { load } from '../files/load.ts';
import { findingJson } from '../output/finding-output.ts';
import { withProgress } from '../output/progress.ts';
import { printJson, printLines, table, warn } from '../output/terminal.ts';

/** Figures that fall because a recording stops early would pass for a gain. */
async function loadToCompare(file: string): Promise<Recording> {
  const recording = await load(file, 'toAnalyse');
  const gaps = gapsIn(recording);
  if (gaps.length) warn(`${file} is not whole, because ${gaps.join(', and ')}`);
  return recording;
}

const changeText = (old: string, next: string): string => (old === next ? old : `${old} → ${next}`);

function interactionLines(rows: ComparedInteraction[]): string[] {
  const figures = figuresAmong(rows);
  const cells = rows.map(({ name, before, after }) => [
    ...figures.map((figure) => changeText(meanText(figure, before), meanText(figure, after))),
    name,
  ]);
  const titles = [...figures.map((figure) => INTERACTION_FIGURES[figure]), 'Interaction, on average'];
  return rows.length ? ['', ...table([titles, ...cells], [...figures.keys()])] : [];
}

export async function compare(before: string, after: string, { json }: { json?: boolean }): Promise<void> {
  const old = await loadToCompare(before);
  const next = await loadToCompare(after);
  const comparison = await withProgress('Comparing', (show) => {
    show('', true);
    return Promise.resolve(compareRecordings(old, next));
  });
  const { total, types, figures, interactions, gained, lost, kept } = comparison;
  if (json)
    return printJson({
      total: { before: total.before, after: total.after },
      types,
      interactions,
      findings: { gained: gained.map(findingJson), lost: lost.map(findingJson), kept: kept.map(findingJson) },
    });

  const cells = (row: Compared): string[] => [
    row.type,
    ...figures.map((figure) =>
      changeText(figureText(figure, row.before[figure]), figureText(figure, row.after[figure])),
    ),
  ];
  const listed = (title: string, findings: Finding[]): string[] =>
    findings.length
      ? ['', title, ...findings.map(({ severity, rule, message }) => `${severity} ${rule.id}: ${message}`)]
      : [];
  printLines(
    [
      ...table(
        [['Type', ...figures.map((figure) => FIGURES[figure])], ...[total, ...types].map(cells)],
        figures.map((_, index) => index + 1),
      ),
      ...[missingText(comparison) ?? []].flat(),
      ...interactionLines(interactions),
      ...listed('Findings gained', gained),
      ...listed('Findings lost', lost),
      ...listed('Findings in both', kept),
      ...(gained.length + lost.length + kept.length ? [] : ['', 'Neither has a finding.']),
    ],
    true,
  );
}

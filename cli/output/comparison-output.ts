import { FIGURES, figureText, missingText, type Compared, type Comparison } from '../../analysis/compare/comparison.ts';
import {
  figuresAmong,
  INTERACTION_FIGURES,
  meanText,
  type ComparedInteraction,
} from '../../analysis/compare/interaction-sums.ts';
import type { Finding } from '../../analysis/findings/finding.ts';
import { table } from './terminal.ts';

const changeText = (old: string, next: string): string => (old === next ? old : `${old} → ${next}`);

export function interactionLines(rows: ComparedInteraction[]): string[] {
  const figures = figuresAmong(rows);
  const cells = rows.map(({ name, before, after }) => [
    ...figures.map((figure) => changeText(meanText(figure, before), meanText(figure, after))),
    name,
  ]);
  const titles = [...figures.map((figure) => INTERACTION_FIGURES[figure]), 'Interaction, on average'];
  return rows.length ? ['', ...table([titles, ...cells], [...figures.keys()])] : [];
}

export function typeLines(comparison: Comparison): string[] {
  const { total, types, figures } = comparison;
  const cells = (row: Compared): string[] => [
    row.type,
    ...figures.map((figure) =>
      changeText(figureText(figure, row.before[figure]), figureText(figure, row.after[figure])),
    ),
  ];
  const rows = [['Type', ...figures.map((figure) => FIGURES[figure])], ...[total, ...types].map(cells)];
  return [
    ...table(
      rows,
      figures.map((_, index) => index + 1),
    ),
    ...[missingText(comparison) ?? []].flat(),
  ];
}

export function changedFindingLines({ gained, lost, kept }: Comparison): string[] {
  const listed = (title: string, findings: Finding[]): string[] =>
    findings.length
      ? ['', title, ...findings.map(({ severity, rule, message }) => `${severity} ${rule.id}: ${message}`)]
      : [];
  return [
    ...listed('Findings gained', gained),
    ...listed('Findings lost', lost),
    ...listed('Findings in both', kept),
    ...(gained.length + lost.length + kept.length ? [] : ['', 'Neither has a finding.']),
  ];
}

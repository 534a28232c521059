import {
  difference,
  FIGURES,
  figureText,
  missingText,
  type Compared,
  type Comparison,
} from '../../analysis/compare/comparison.ts';
import { figuresAmong, hasChanged, INTERACTION_FIGURES, meanText } from '../../analysis/compare/interaction-sums.ts';
import type { Finding } from '../../analysis/findings/finding.ts';
import { plural } from '../../analysis/text/words.ts';
import { shorten } from '../../common/quote.ts';
import { table } from './terminal.ts';

/** With these, a comparison fits a screen of 40 lines. */
const MOST = { findings: 4, actions: 8, types: 8, messageLength: 160 };

const changeText = (old: string, next: string): string => (old === next ? old : `${old} → ${next}`);

function restLine(hidden: number, unchanged: number, noun: string): string[] {
  const parts = [hidden > 0 && `${hidden} more changed`, unchanged > 0 && `${plural(unchanged, noun)} did not change`];
  return hidden + unchanged > 0 ? [`${parts.filter(Boolean).join(', and ')}.`] : [];
}

function findingLines({ gained, lost, kept }: Comparison, all: boolean): string[] {
  function listed(title: string, findings: Finding[]): string[] {
    const shown = all ? findings : findings.slice(0, MOST.findings);
    const lines = shown.map(
      ({ severity, rule, message }) =>
        `${severity} ${rule.id}: ${all ? message : shorten(message, MOST.messageLength)}`,
    );
    return findings.length
      ? ['', title, ...lines, ...(findings.length > shown.length ? [`… ${findings.length - shown.length} more`] : [])]
      : [];
  }
  const summary =
    gained.length + lost.length + kept.length
      ? `Findings: ${gained.length} gained, ${lost.length} lost, ${kept.length} in both.`
      : 'Neither has a finding.';
  return [
    summary,
    ...listed('Findings gained', gained),
    ...listed('Findings lost', lost),
    ...listed('Findings in both', all ? kept : []),
  ];
}

function actionLines({ actions }: Comparison, all: boolean): string[] {
  const changed = all ? actions : actions.filter(hasChanged);
  const shown = all ? changed : changed.slice(0, MOST.actions);
  const figures = figuresAmong(shown);
  const cells = shown.map(({ name, before, after }) => [
    ...figures.map((figure) => changeText(meanText(figure, before), meanText(figure, after))),
    name,
  ]);
  const titles = [...figures.map((figure) => INTERACTION_FIGURES[figure]), 'Action, on average'];
  return [
    ...(actions.length ? [''] : []),
    ...(shown.length ? table([titles, ...cells], [...figures.keys()]) : []),
    ...restLine(changed.length - shown.length, actions.length - changed.length, 'action'),
  ];
}

function typeLines(comparison: Comparison, all: boolean): string[] {
  const { total, types, figures } = comparison;
  const changed = all ? types : types.filter((row) => difference(row) > 0);
  const shown = all ? changed : changed.slice(0, MOST.types);
  const cells = (row: Compared): string[] => [
    row.type,
    ...figures.map((figure) =>
      changeText(figureText(figure, row.before[figure]), figureText(figure, row.after[figure])),
    ),
  ];
  const rows = [['Type', ...figures.map((figure) => FIGURES[figure])], ...[total, ...shown].map(cells)];
  return [
    '',
    ...table(
      rows,
      figures.map((_, index) => index + 1),
    ),
    ...restLine(changed.length - shown.length, types.length - changed.length, 'type'),
    ...[missingText(comparison) ?? []].flat(),
  ];
}

/** What changed, with the findings first. `all` adds what did not, and cuts nothing. */
export const comparisonLines = (comparison: Comparison, all = false): string[] => [
  ...findingLines(comparison, all),
  ...actionLines(comparison, all),
  ...typeLines(comparison, all),
];

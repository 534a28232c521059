import { Analysis } from '../../analysis/analysis.ts';
import { compare as compareRecordings } from '../../analysis/compare/comparison.ts';
import { gapsIn } from '../../analysis/text/gaps.ts';
import type { Recording } from '../../recording/recording.ts';
import { load } from '../files/load.ts';
import { comparisonLines } from '../output/comparison-output.ts';
import { findingJson } from '../output/finding-output.ts';
import { withProgress } from '../output/progress.ts';
import { printJson, printLines, warn } from '../output/terminal.ts';

/** Figures that fall because a recording stops early would pass for a gain. */
async function loadToCompare(file: string): Promise<Recording> {
  const recording = await load(file, 'toAnalyse');
  const gaps = gapsIn(recording);
  if (gaps.length) warn(`${file} is not whole, because ${gaps.join(', and ')}`);
  return recording;
}

export async function compare(
  before: string,
  after: string,
  { json, all }: { json?: boolean; all?: boolean },
): Promise<void> {
  const old = await loadToCompare(before);
  const next = await loadToCompare(after);
  const comparison = await withProgress('Comparing', (show) => {
    show('', true);
    return Promise.resolve(compareRecordings(new Analysis(old), new Analysis(next)));
  });
  const { total, types, actions, interactions, gained, lost, kept } = comparison;
  if (json)
    return printJson({
      total: { before: total.before, after: total.after },
      types,
      actions,
      interactions,
      findings: { gained: gained.map(findingJson), lost: lost.map(findingJson), kept: kept.map(findingJson) },
    });

  printLines(comparisonLines(comparison, all), true);
}

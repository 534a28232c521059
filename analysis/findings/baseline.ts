import { baselineKeyOf } from './finding-ids.ts';
import type { Finding } from './finding.ts';

export const BASELINE_VERSION = 1;

/** Sorted, and a line each, so that a change of it can be reviewed and merged. The findings must be redacted. */
export function baselineText(findings: readonly Finding[], earlier: readonly string[] = []): string {
  const keys = [...new Set([...earlier, ...findings.map(baselineKeyOf)])].sort();
  return `${JSON.stringify({ renderscopeBaseline: BASELINE_VERSION, findings: keys }, null, 2)}\n`;
}

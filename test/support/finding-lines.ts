import { Analysis } from '../../analysis/analysis.ts';
import type { Recording } from '../../recording/recording.ts';

/** What depends on the machine's speed, or on what the tab had shown before. */
const INCIDENTAL = /[\d.]+ (s|ms|kB|MB)\b|[Bb]atch \d+|#\d+|same \d positions/g;

export const withoutIncidentals = (text: string) => text.replace(INCIDENTAL, '…');

/** With the minor ones, which a slower machine may put in the default list. */
export const everyFindingIn = (recording: Recording) => new Analysis(recording).report({ minor: true }).findings;

/** A recording's findings, as the files of expected findings have them. */
export function findingLines(recording: Recording): string[] {
  const lines = everyFindingIn(recording).flatMap(({ severity, isMinor, id, message, fix }) => [
    `${isMinor ? 'minor' : severity} ${id}`,
    `  ${message}`,
    `  Fix: ${fix.replaceAll('\n', '\n    ')}`,
  ]);
  return lines.length ? lines : ['none'];
}

import { findingsIn } from '../../analysis/analysis.ts';
import type { Recording } from '../../recording/recording.ts';

/** What depends on the machine's speed, or on what the tab had shown before. */
const INCIDENTAL = /[\d.]+ (s|ms|kB|MB)\b|[Bb]atch \d+|#\d+|same \d positions/g;

export const withoutIncidentals = (text: string) => text.replace(INCIDENTAL, '…');

/** A recording's findings, as the files of expected findings have them. */
export function findingLines(recording: Recording): string[] {
  const lines = findingsIn(recording).flatMap(({ severity, id, message, fix }) => [
    `${severity} ${id}`,
    `  ${message}`,
    `  Fix: ${fix.replaceAll('\n', '\n    ')}`,
  ]);
  return lines.length ? lines : ['none'];
}

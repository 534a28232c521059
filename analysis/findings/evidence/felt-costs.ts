import type { RecordedBatch } from '../../../recording/model.ts';
import type { Severity } from '../rule.ts';
import { FELT, THRESHOLDS } from '../thresholds.ts';

/** For a problem that does no harm but its cost. */
export const severityByCost = ({ ms = 0, bytes = 0 }: { ms?: number; bytes?: number }): Severity =>
  ms >= FELT.ms || bytes >= FELT.bytes ? 'warning' : 'hint';

/** In .NET and in the DOM, as far as the source times them. */
export const workMsOf = ({ dotnetMs = 0, domMs = 0 }: RecordedBatch): number => dotnetMs + domMs;

/** For renders that were each timed or not at all, `ms` being their sum. */
export function msOfRenders(batch: RecordedBatch, { renders = 0, ms }: { renders?: number; ms?: number }): number {
  if (ms) return ms;
  return renders >= THRESHOLDS.untimedRenders ? ((batch.dotnetMs ?? 0) * renders) / batch.renders.length : 0;
}

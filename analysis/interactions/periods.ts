import { countUpTo } from '../../common/count-up-to.ts';
import { lengthOf, type Period } from './interaction.ts';

/** The same time, as periods in order that do not overlap. */
export function merged(periods: readonly Period[]): Period[] {
  const result: Period[] = [];
  for (const { start, end } of periods.filter((each) => lengthOf(each) > 0).sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}

/** Time in which several overlap counts once. */
export const coveredMs = (periods: readonly Period[]): number =>
  merged(periods).reduce((sum, each) => sum + lengthOf(each), 0);

/** `periods` must be merged. */
export function isWithin({ start, end }: Period, periods: readonly Period[]): boolean {
  const around = periods[countUpTo(periods, (each) => each.start <= start) - 1];
  return !!around && end <= around.end;
}

import { lengthOf, type Period } from '../../../analysis/interactions/interaction.ts';
import type { Lane } from '../../../analysis/interactions/waterfall.ts';

const ROOM_PER_TICK = 56;
const LABEL_WIDTH = 36;
/** More bars than this cannot be counted by eye, and are slow to draw. */
const MOST_APART = 60;

/** Places are in percent of the track. */
export interface Bar {
  kind: string;
  left: number;
  width: number;
}

/** At round times, as many as there is room for. */
export function axisTicks(ms: number, room: number): { left: number; label: string }[] {
  const least = Math.max(ms, 0.01) / Math.max(1, room / ROOM_PER_TICK);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const label = (time: number): string => (step >= 500 ? `${time / 1000} s` : `${Number(time.toPrecision(6))} ms`);
  // The last one needs room for its label.
  const count = Math.ceil((ms * (1 - LABEL_WIDTH / Math.max(room, ROOM_PER_TICK))) / step);
  return Array.from({ length: count }, (_, index) => ({
    left: (100 * index * step) / ms,
    label: index ? label(index * step) : '0',
  }));
}

/** A thin one for the whole, then one for each step. Those on one pixel are joined, and in a crowd those that are close. */
export function barsOf(lane: Lane, whole: Period, room: number): Bar[] {
  const scale = 100 / (lengthOf(whole) || 1);
  const barOf = (kind: string, period: Period): Bar => ({
    kind,
    left: (period.start - whole.start) * scale,
    width: lengthOf(period) * scale,
  });
  const bars = [barOf('wait', lane)];
  const pixel = 100 / Math.max(1, room);
  const isCrowded = lane.steps.length > MOST_APART;
  const lastOfKind = new Map<string, Bar>();
  for (const step of lane.steps) {
    const bar = barOf(step.kind, step);
    const last = lastOfKind.get(bar.kind);
    const reach = last ? last.left + (isCrowded ? last.width + 100 / MOST_APART : 2 * pixel) : 0;
    if (last && bar.left >= last.left && bar.left < reach) {
      last.width = Math.max(last.width, bar.left + bar.width - last.left);
    } else {
      bars.push(bar);
      lastOfKind.set(bar.kind, bar);
    }
  }
  return bars;
}

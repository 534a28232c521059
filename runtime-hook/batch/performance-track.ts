import type { Batch } from '../../protocol/batch.ts';

/** Chrome 134 and later draw a stamp with these arguments on a track of its own. */
type Stamp = (label: string, start: number, end: number, track: string, group: string, colour: string) => void;

/**
 * Puts a batch on the Performance panel's timeline. Unlike a User Timing entry, a stamp is invisible to the app and is
 * kept only while a trace is recorded. `ownMs` is the hook's time between the batch's arrival and its application.
 */
export function stampBatch(batch: Batch, ownMs: number): void {
  const { trigger, renders, time, dotnetMs, roundTripMs, domMs = 0 } = batch;
  const stamp = (label: string, start: number, end: number, track: string, colour: string): void =>
    (console.timeStamp as Stamp | undefined)?.(label, start, end, track, 'Blazor', colour);
  const edits = renders.reduce((sum, render) => sum + render.edits.length, 0);
  const cause = [trigger.event, trigger.handler].filter(Boolean).join(' → ') || 'batch';
  const began = time - (roundTripMs ?? dotnetMs ?? 0);
  const applied = time + ownMs;
  stamp(`${cause} (renders: ${renders.length}, edits: ${edits})`, began, applied + domMs, 'Batches', 'primary');
  if (began < time) stamp(roundTripMs === undefined ? '.NET' : 'round trip', began, time, 'Phases', 'secondary');
  if (ownMs) stamp('RenderScope', time, applied, 'Phases', 'primary-light');
  if (domMs) stamp('DOM', applied, applied + domMs, 'Phases', 'tertiary');
}

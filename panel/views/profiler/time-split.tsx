import type { VNode } from 'preact';
import { phasesOf, type PhaseName } from '../../../analysis/profile/phases.ts';
import { milliseconds } from '../../../analysis/text/words.ts';
import type { RecordedBatch } from '../../../recording/model.ts';

export const PHASE_CLASSES: Record<PhaseName, string> = {
  '.NET': 'is-dotnet',
  network: 'is-network',
  'server and network': 'is-network',
  DOM: 'is-dom',
};

/** A batch's time by phase, with RenderScope's own apart. */
export function TimeSplit({ batch }: { batch: RecordedBatch }): VNode {
  const phases = phasesOf(batch);
  return (
    <div class="time-split">
      <div class="phase-bar" aria-hidden="true">
        {phases.map(
          ({ name, ms }) =>
            ms !== undefined && (
              <span key={name} class={`phase ${PHASE_CLASSES[name]}`} style={{ flexGrow: ms * 1000 }} />
            ),
        )}
      </div>
      <div class="phase-key">
        {phases.map(({ name, ms, unknown }) => (
          <span key={name} title={ms === undefined ? unknown : undefined}>
            <span class={`phase ${PHASE_CLASSES[name]}`} /> {name}{' '}
            {ms === undefined ? <span class="value is-unknown">unknown</span> : <b>{milliseconds(ms)}</b>}{' '}
          </span>
        ))}
        <span class="grow" />
        <span class="muted">RenderScope itself {milliseconds(batch.hookMs)}, not counted</span>
      </div>
    </div>
  );
}

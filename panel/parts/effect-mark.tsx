import type { VNode } from 'preact';
import type { Effect } from '../../analysis/diff/explain-edits.ts';

const SIGNS: Record<Effect, string> = { inserted: '+', removed: '−', changed: '~', moved: '↕', step: '' };

/** The sign that goes with each colour, so that colour is never the only signal. */
export const EffectMark = ({ effect, label = effect }: { effect: Effect | undefined; label?: string }): VNode =>
  effect && SIGNS[effect] ? (
    <span class={`mark is-${effect}`} role="img" aria-label={label} title={label}>
      {SIGNS[effect]}
    </span>
  ) : (
    <span class="mark" />
  );

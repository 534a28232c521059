import type { VNode } from 'preact';
import type { ExplainedEdit } from '../../../../analysis/diff/explain-edits.ts';
import { EffectMark } from '../../../parts/effect-mark.tsx';
import { IconButton } from '../../../widgets/icon-button.tsx';

interface Props {
  edits: ExplainedEdit[];
  activeEdit: number | undefined;
  onSelectEdit: (index: number) => void;
}

function reasonOf({ why, effect }: ExplainedEdit): VNode | string | null {
  if (why) return `${why}.`;
  if (effect === 'step') return null;
  return <span class="muted">Without both renders’ frames, the reason is unknown.</span>;
}

/** Goes from change to change, passing over the edits that only step through the page, and explains each. */
export function EditStepper({ edits, activeEdit, onSelectEdit }: Props): VNode {
  const at = activeEdit ?? -1;
  const previous = edits.findLastIndex(({ effect }, index) => index < at && effect !== 'step');
  const next = edits.findIndex(({ effect }, index) => index > at && effect !== 'step');
  const active = edits[at];
  return (
    <div class={`edit-stepper is-${active?.effect}`}>
      <IconButton
        icon="previous"
        label="Previous edit"
        shortcut=","
        disabled={previous < 0}
        onClick={() => onSelectEdit(previous)}
      />
      <span class="count">
        {active ? at + 1 : '–'} of {edits.length}
      </span>
      <IconButton icon="next" label="Next edit" shortcut="." disabled={next < 0} onClick={() => onSelectEdit(next)} />
      <EffectMark effect={active?.effect} />
      <span class="grow wrap current-edit" aria-live="polite">
        {active && (
          <>
            <b>{active.sentence}</b> {reasonOf(active)}
          </>
        )}
      </span>
    </div>
  );
}

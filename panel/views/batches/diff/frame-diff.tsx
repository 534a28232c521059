import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ExplainedEdit } from '../../../../analysis/diff/explain-edits.ts';
import type { Pairing } from '../../../../analysis/diff/pairing.ts';
import type { FragmentUse } from '../../../../analysis/frames/fragments.ts';
import { rebuiltText } from '../../../../analysis/text/words.ts';
import type { Render } from '../../../../recording/model.ts';
import { EffectMark } from '../../../parts/effect-mark.tsx';
import { Empty } from '../../../widgets/empty.tsx';
import { IconButton } from '../../../widgets/icon-button.tsx';
import { DiffDrawing } from './diff-drawing.tsx';

interface Props {
  render: Render;
  pairing: Pairing;
  edits: ExplainedEdit[];
  fragments: FragmentUse[];
  activeEdit: number | undefined;
  onSelectEdit: (index: number | undefined) => void;
  onHover: (frames: Pick<ExplainedEdit, 'old' | 'new'> | undefined) => void;
}

/** A render's real diff, with a stepper that goes from change to change. */
export function FrameDiff({ render, pairing, edits, fragments, activeEdit, onSelectEdit, onHover }: Props): VNode {
  const { before, after, component } = render;
  const byRegion = useMemo(
    () => new Map(fragments.flatMap((use) => use.regions.map((region) => [region, use] as const))),
    [fragments],
  );
  const at = activeEdit ?? -1;
  const previous = edits.findLastIndex(({ effect }, index) => index < at && effect !== 'step');
  const next = edits.findIndex(({ effect }, index) => index > at && effect !== 'step');
  const active = edits[at];
  const lost = after.lost ?? before?.lost;
  const which = after.lost && (!before || before.lost) ? '' : `The ${after.lost ? 'new' : 'old'} frames: `;
  return (
    <>
      <div class="bar is-title diff-head">
        <h2>
          Old frames <span class="count">{before ? before.frames?.length : 'none'}</span>
        </h2>
        <h2>
          New frames <span class="count">{after.frames?.length}</span>
        </h2>
      </div>
      {lost && <div class="notice muted">{which + rebuiltText(lost)}</div>}
      {pairing.before.length + pairing.after.length ? (
        <DiffDrawing
          label="Frames"
          drawn={pairing}
          edits={edits}
          holder={component}
          fragments={byRegion}
          activeEdit={activeEdit}
          onSelectEdit={onSelectEdit}
          onHover={onHover}
        />
      ) : (
        <Empty title="No frames">The component rendered nothing.</Empty>
      )}
      {edits.length > 0 && (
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
          <IconButton
            icon="next"
            label="Next edit"
            shortcut="."
            disabled={next < 0}
            onClick={() => onSelectEdit(next)}
          />
          <EffectMark effect={active?.effect} />
          <span class="grow wrap current-edit" aria-live="polite">
            {active && (
              <>
                <b>{active.sentence}</b>{' '}
                {active.why
                  ? `${active.why}.`
                  : active.effect !== 'step' && (
                      <span class="muted">Without both renders’ frames, the reason is unknown.</span>
                    )}
              </>
            )}
          </span>
        </div>
      )}
    </>
  );
}

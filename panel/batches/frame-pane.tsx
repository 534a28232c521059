// A released path. The panel itself draws both sides at once, with `FrameDiff`.
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ExplainedEdit, FrameRange } from '../../analysis/explain-edits.ts';
import { outline } from '../../analysis/frame-outline.ts';
import { shownFrames } from '../../analysis/shown-frames.ts';
import { rebuiltText } from '../../analysis/words.ts';
import type { Render } from '../../recording/model.ts';
import { FrameLine } from '../frames/frame-line.tsx';
import { EffectMark } from '../widgets/effect-mark.tsx';
import { Empty } from '../widgets/empty.tsx';
import { RowList } from '../widgets/row-list.tsx';
import './frame-pane.css';

export type Side = FrameRange['side'];

interface Props {
  render: Render;
  edits: ExplainedEdit[];
  activeEdit: number | undefined;
  side: Side;
  onSide: (side: Side) => void;
  onSelectEdit: (index: number | undefined) => void;
}

/** For each frame on one side, the index of the edit that changed it. */
function editsByFrame(edits: ExplainedEdit[], side: Side): Map<number, number> {
  const byFrame = new Map<number, number>();
  edits.forEach(({ frames, effect }, index) => {
    if (frames?.side !== side || effect === 'step') return;
    for (let frame = frames.start; frame < frames.end; frame++) byFrame.set(frame, index);
  });
  return byFrame;
}

/** The frames before or after a render, marked with what the edits did to them. */
export function FramePane({ render, edits, activeEdit, side, onSide, onSelectEdit }: Props): VNode {
  const output = render[side];
  const [cursor, setCursor] = useState<{ key: string; edit: number | undefined }>();
  const range = edits[activeEdit ?? -1]?.frames;
  const lit = range?.side === side ? range : undefined;
  const rows = useMemo(() => {
    const byFrame = editsByFrame(edits, side);
    return outline(shownFrames(output)).map(({ frame, depth }, index) => {
      const edit = byFrame.get(index);
      const effect = edits[edit ?? -1]?.effect;
      const isLit = lit && index >= lit.start && index < lit.end;
      return {
        key: `${side} ${index}`,
        frame,
        nesting: depth,
        edit,
        effect,
        class: `${effect ? `is-${effect} is-touched` : ''} ${isLit ? 'is-lit' : ''}`,
      };
    });
  }, [output, edits, side, lit]);
  const active = cursor && cursor.edit === activeEdit ? cursor.key : undefined;

  return (
    <>
      <div class="bar is-title">
        <h2>Frames</h2>
        <span class="grow muted">{output?.frames?.length}</span>
        {(['before', 'after'] as const).map((each) => (
          <button
            key={each}
            type="button"
            class="text-button side"
            aria-pressed={side === each}
            onClick={() => onSide(each)}
          >
            {each === 'before' ? 'Before' : 'After'}
          </button>
        ))}
      </div>
      {output?.lost && <div class="notice muted">{rebuiltText(output.lost)}</div>}
      {rows.length ? (
        <RowList
          role="listbox"
          label="Frames"
          rows={rows}
          active={active}
          reveal={active ?? (lit && `${side} ${lit.start}`)}
          onSelect={({ key, edit }) => {
            setCursor({ key, edit });
            onSelectEdit(edit);
          }}
        >
          {({ frame, nesting, effect }) => (
            <>
              <EffectMark effect={effect} />
              <FrameLine frame={frame} depth={nesting} holder={render.component} />
            </>
          )}
        </RowList>
      ) : (
        <Empty title="No frames">
          {output ? 'The component rendered nothing.' : 'This is the component’s first render.'}
        </Empty>
      )}
    </>
  );
}

import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { explainEdits } from '../../analysis/explain-edits.ts';
import { parentOf, type Render } from '../../recording/model.ts';
import { BatchLink, ComponentLink } from '../widgets/links.tsx';
import { Split } from '../widgets/split.tsx';
import { Key } from '../widgets/value.tsx';
import { EditScript } from './edit-script.tsx';
import { FramePane, type Side } from './frame-pane.tsx';

interface Focus {
  render: Render;
  edit: number | undefined;
  side: Side;
}

/** One render: its edit script beside its frames. Selecting in either shows the match in the other. */
export function RenderDetail({ render }: { render: Render }): VNode {
  const edits = useMemo(() => explainEdits(render), [render]);
  const [chosen, setFocus] = useState<Focus>();
  const focusOn = (edit: number | undefined, side: Side): Focus => ({
    render,
    edit,
    side: edits[edit ?? -1]?.frames?.side ?? side,
  });
  const firstChange = edits.findIndex(({ effect }) => effect !== 'step');
  const focus = chosen?.render === render ? chosen : focusOn(firstChange < 0 ? undefined : firstChange, 'after');

  const { component, before, after } = render;
  const parent = parentOf(component);
  const identity = `${after.origin?.batch} ${after.origin?.index}`;
  return (
    <>
      <div class="bar render-title">
        <h2 class="clip">
          <ComponentLink component={component} />
        </h2>
        <Key value={component.info.key} />
        <span class="grow clip muted">
          {parent && (
            <>
              in <ComponentLink component={parent} />
            </>
          )}
        </span>
        {before?.origin && (
          <span class="count">
            rendered before in <BatchLink number={before.origin.batch} render={before.origin.index} />
          </span>
        )}
      </div>
      <Split label="the edit script" share={[48, 42]} stackBelow={640}>
        <EditScript
          key={identity}
          edits={edits}
          active={focus.edit}
          onSelect={(edit) => setFocus(focusOn(edit, focus.side))}
        />
        <FramePane
          key={`frames ${identity}`}
          render={render}
          edits={edits}
          activeEdit={focus.edit}
          side={focus.side}
          onSide={(side) => setFocus({ ...focus, side })}
          onSelectEdit={(edit) => setFocus({ ...focus, edit })}
        />
      </Split>
    </>
  );
}

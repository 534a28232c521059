import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ExplainedEdit } from '../../analysis/explain-edits.ts';
import { plural } from '../../analysis/words.ts';
import { EffectMark } from '../widgets/effect-mark.tsx';
import { Empty } from '../widgets/empty.tsx';
import { RowList } from '../widgets/row-list.tsx';

interface Props {
  edits: ExplainedEdit[];
  active: number | undefined;
  onSelect: (index: number) => void;
}

export function EditScript({ edits, active, onSelect }: Props): VNode {
  const rows = useMemo(
    () => edits.map((edit, index) => ({ ...edit, index, key: String(index), class: `is-${edit.effect}` })),
    [edits],
  );
  const steps = edits.filter(({ effect }) => effect === 'step').length;
  return (
    <>
      <div class="bar is-title">
        <h2>Edit script</h2>
        {edits.length > 0 && (
          <span class="clip muted">
            {plural(edits.length, 'edit')}
            {steps > 0 && `, ${edits.length - steps} of them ${edits.length - steps === 1 ? 'a change' : 'changes'}`}
          </span>
        )}
      </div>
      {rows.length ? (
        <RowList
          role="listbox"
          label="Edits"
          rows={rows}
          active={String(active)}
          onSelect={({ index }) => onSelect(index)}
        >
          {({ edit, effect, sentence }) => (
            <>
              <EffectMark effect={effect} />
              <span class="grow wrap indented sentence">{sentence}</span>
              <span class="count edit-type effect-text">{edit.type}</span>
            </>
          )}
        </RowList>
      ) : (
        <Empty title="No edit">
          This render changed none of the component’s own nodes. It may still have passed new parameters to its
          children.
        </Empty>
      )}
    </>
  );
}

import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { costsOf } from '../../analysis/costs.ts';
import { plural } from '../../analysis/words.ts';
import { nameOf, type Component, type RecordedBatch, type Render } from '../../recording/model.ts';
import { useStore } from '../state/store.ts';
import { EffectMark } from '../widgets/effect-mark.tsx';
import { FailureLine } from '../widgets/failure-line.tsx';
import { ComponentLink } from '../widgets/links.tsx';
import { RenderCost } from '../widgets/render-cost.tsx';
import { RowList, type Row } from '../widgets/row-list.tsx';
import { Label } from '../widgets/value.tsx';

interface RenderRow extends Row {
  component: Component;
  /** Absent for a disposal. */
  render?: Render;
  index: number;
}

function RenderLine({ row: { component, render }, batch }: { row: RenderRow; batch: RecordedBatch }): VNode {
  const isNew = !!render && !render.before && component.createdIn === batch.number;
  const edits = render?.edits.length ?? 0;
  return (
    <>
      <EffectMark effect={!render ? 'removed' : isNew ? 'inserted' : edits ? 'changed' : undefined} />
      <span class={`clip ${render && !edits ? 'muted' : 'component-name'}`} title={nameOf(component)}>
        {render ? nameOf(component) : <ComponentLink component={component} inRow />}
      </span>
      <Label component={component} output={render?.after ?? component.outputs.latest} />
      {isNew && <span class="badge">created</span>}
      {render?.before?.origin?.batch === batch.number && <span class="badge">again</span>}
      <span class="grow" />
      {render ? <RenderCost render={render} /> : <span class="count">disposed</span>}
    </>
  );
}

/** A batch's renders in the order in which Blazor made them, then what it disposed. */
export function RenderList({
  batch,
  index,
  onSelect,
}: {
  batch: RecordedBatch;
  index: number;
  onSelect: (index: number) => void;
}): VNode {
  const store = useStore();
  const rows = useMemo(
    () =>
      [
        ...batch.renders.map((render) => ({ render, component: render.component })),
        ...batch.disposed.map((component) => ({ component })),
      ].map((row, position): RenderRow => ({ ...row, index: position, key: String(position) })),
    [batch],
  );
  const { created, disposed, missed, error } = batch;
  const counts = [created.length && `${created.length} created`, disposed.length && `${disposed.length} disposed`];
  return (
    <>
      <div class="bar is-title">
        <h2>{plural(batch.renders.length, 'render')}</h2>
        <span class="clip muted">{counts.filter(Boolean).join(', ')}</span>
      </div>
      <div class="bar is-wrapping muted costs">
        {costsOf(batch).map((cost) => (
          <span key={cost} class="count">
            {cost}
          </span>
        ))}
      </div>
      {batch.failures?.map((failure, position) => (
        <div key={position} class="notice is-error">
          <FailureLine failure={failure} renderer={batch.renderer} />
        </div>
      ))}
      {missed > 0 && <div class="notice">{plural(missed, 'batch', 'batches')} ran unrecorded before this one.</div>}
      {error && <div class="notice is-error wrap">Blazor failed to apply this batch to the page: {error}</div>}
      <RowList
        key={batch.number}
        role="listbox"
        label="Renders"
        rows={rows}
        active={String(index)}
        onSelect={(row) => {
          store.selected.value = row.component;
          onSelect(row.index);
        }}
      >
        {(row) => <RenderLine row={row} batch={batch} />}
      </RowList>
    </>
  );
}

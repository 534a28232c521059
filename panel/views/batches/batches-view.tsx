import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { distinctNameOf, parentOf, type RecordedBatch } from '../../../recording/model.ts';
import { Key } from '../../parts/component-label.tsx';
import { BatchLink, ComponentLink } from '../../parts/links.tsx';
import { NoBatch } from '../../parts/no-batch.tsx';
import { useStore, type Store } from '../../state/store.ts';
import { Empty } from '../../widgets/empty.tsx';
import { Split } from '../../widgets/split.tsx';
import type { View } from '../view.ts';
import { BatchList } from './batch-list.tsx';
import { entriesOf, keyOf, type BatchEntry } from './causes/batch-entries.ts';
import { RenderList } from './causes/render-list.tsx';
import { WhyNot } from './causes/why.tsx';
import { RenderDetail } from './render-detail.tsx';
import './batches.css';

/** The row that the user picked, or else the selected component's render, or else the first that changed something. */
function entryToShow(store: Store, { number, renders }: RecordedBatch, entries: BatchEntry[]): BatchEntry | undefined {
  const picked = store.pickedRow.value;
  const own = entries.filter(({ component }) => component === store.selected.value);
  const pickedEntry = picked?.batch === number ? own.find((entry) => keyOf(entry) === picked.key) : undefined;
  const ownEntry = pickedEntry ?? own.find(({ kind }) => kind === 'render');
  if (ownEntry) return ownEntry;
  const isShown = store.myCode.isShown.value;
  const shownWithEdits = renders.findIndex(({ component, edits }) => edits.length && isShown(component));
  const first = shownWithEdits < 0 ? renders.findIndex(({ edits }) => edits.length) : shownWithEdits;
  return entries[Math.max(0, first)];
}

function EntryDetail({ batch, shown }: { batch: RecordedBatch; shown: BatchEntry }): VNode {
  const { component } = shown;
  const parent = parentOf(component);
  const render = shown.kind === 'render' ? batch.renders[shown.index] : undefined;
  const origin = render?.before?.origin;
  return (
    <>
      <div class="bar is-title render-title gives-way">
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
        {origin && (
          <span class="count">
            rendered before in <BatchLink number={origin.batch} render={origin.index} />
          </span>
        )}
      </div>
      {shown.kind === 'render' && render && <RenderDetail batch={batch} index={shown.index} render={render} />}
      {shown.kind === 'idle' && <WhyNot key={keyOf(shown)} batch={batch} delivery={shown.delivery} />}
      {shown.kind === 'disposed' && (
        <Empty title={`${distinctNameOf(component)} was disposed`}>
          A disposal has no edits of its own. Its nodes went with an edit of a component above it.
        </Empty>
      )}
    </>
  );
}

function BatchesView(): VNode {
  const store = useStore();
  const batch = store.batch.value;
  const entries = useMemo(() => (batch ? entriesOf(batch) : []), [batch]);
  if (!batch) return <NoBatch />;

  const shown = entryToShow(store, batch, entries);
  // Whoever begins to read a batch keeps it, while newer ones go on arriving.
  const pin = (): void => store.goTo(batch.number);
  return (
    <div class="batches">
      <BatchList />
      <div class="pane" onPointerDown={pin} onWheel={pin} onFocusIn={pin}>
        <Split label="the renders" share={[36, 30]} stackBelow={860}>
          <RenderList batch={batch} entries={entries} shown={shown} />
          {shown ? (
            <EntryDetail batch={batch} shown={shown} />
          ) : (
            <Empty title="Nothing rendered">This batch has no renders.</Empty>
          )}
        </Split>
      </div>
    </div>
  );
}

export const batchesView: View = {
  id: 'batches',
  label: 'Batches',
  Component: BatchesView,
};

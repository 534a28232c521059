import type { VNode } from 'preact';
import { nameOf, type RecordedBatch } from '../../recording/model.ts';
import { useStore, type Store } from '../state/store.ts';
import { Empty } from '../widgets/empty.tsx';
import { Split } from '../widgets/split.tsx';
import { BatchList } from './batch-list.tsx';
import { RenderDetail } from './render-detail.tsx';
import { RenderList } from './render-list.tsx';
import './batches.css';

/** The row that the user picked, or else the selected component's render, or else the first that changed something. */
function rowToShow(store: Store, { number, renders, disposed }: RecordedBatch): number {
  const picked = store.picked.value;
  const selected = store.selected.value;
  if (
    picked?.batch === number &&
    (renders[picked.index]?.component ?? disposed[picked.index - renders.length]) === selected
  ) {
    return picked.index;
  }
  const own = renders.findIndex(({ component }) => component === selected);
  return own >= 0
    ? own
    : Math.max(
        0,
        renders.findIndex(({ edits }) => edits.length),
      );
}

export function BatchesView(): VNode {
  const store = useStore();
  const batch = store.batch.value;
  if (!batch) {
    return (
      <Empty title="No batch recorded yet" action={{ label: 'Reload page', run: () => store.feed.reloadPage() }}>
        Use the app, and each batch that it renders appears here. Reload to record it from its first batch.
      </Empty>
    );
  }

  const index = rowToShow(store, batch);
  const render = batch.renders[index];
  const disposed = batch.disposed[index - batch.renders.length];
  // Whoever begins to read a batch keeps it, while newer ones go on arriving.
  const pin = (): void => store.goTo(batch.number);
  return (
    <div class="batches">
      <BatchList />
      <div class="pane" onPointerDown={pin} onWheel={pin} onFocusIn={pin}>
        <Split label="the renders" share={[24, 24]} stackBelow={860}>
          <RenderList
            batch={batch}
            index={index}
            onSelect={(row) => (store.picked.value = { batch: batch.number, index: row })}
          />
          {render ? (
            <RenderDetail render={render} />
          ) : (
            <Empty title={disposed ? `${nameOf(disposed)} was disposed` : 'Nothing rendered'}>
              {disposed
                ? 'A disposal has no edits of its own. Its nodes went with an edit of a component above it.'
                : 'This batch has no renders.'}
            </Empty>
          )}
        </Split>
      </div>
    </div>
  );
}

import type { VNode } from 'preact';
import { NO_FILTER } from '../../../analysis/search/batch-filter.ts';
import { useStore } from '../../state/store.ts';
import { IconButton } from '../../widgets/icon-button.tsx';
import { BatchSummary } from './batch-summary.tsx';
import { FilterBar } from './filter-bar.tsx';
import { Scrubber } from './scrubber.tsx';
import './timeline.css';

export function Timeline(): VNode {
  const store = useStore();
  const { dropped, batches } = store.recording;
  const current = store.batch.value;
  const newest = dropped + batches.length;
  const filtered = store.filteredBatches.value;
  const filter = store.filter.value;
  const isFirst = !current || current.number <= (filtered[0]?.number ?? Infinity);
  const isLast = !current || current.number >= (filtered.at(-1)?.number ?? 0);

  function toggleLive(): void {
    // A step of none pins the batch that is shown.
    if (store.isLive.value) store.step(0);
    else store.goLive();
  }

  return (
    <>
      <section class="timeline" aria-label="Batches over time">
        <div class="stepper">
          <IconButton icon="first" label="First batch" disabled={isFirst} onClick={() => store.step(-Infinity)} />
          <IconButton
            icon="previous"
            label="Previous batch"
            shortcut="["
            disabled={isFirst}
            onClick={() => store.step(-1)}
          />
          <span class="position">{current ? `batch ${current.number} of ${newest}` : 'no batch yet'}</span>
          <IconButton icon="next" label="Next batch" shortcut="]" disabled={isLast} onClick={() => store.step(1)} />
          <IconButton icon="last" label="Last batch" disabled={isLast} onClick={() => store.step(Infinity)} />
          {store.hasApp.value && (
            <button
              type="button"
              class="text-button"
              title="Follow the app ( L )"
              aria-pressed={store.isLive.value}
              onClick={toggleLive}
            >
              Live
            </button>
          )}
          <IconButton
            icon="filter"
            label="Filter batches"
            pressed={!!filter}
            onClick={() => (store.filter.value = filter ? undefined : NO_FILTER)}
          />
        </div>
        <Scrubber />
        {current ? (
          <BatchSummary batch={current} />
        ) : (
          <div class="batch-summary muted">Each render batch appears here as it happens.</div>
        )}
      </section>
      {filter && <FilterBar filter={filter} />}
    </>
  );
}

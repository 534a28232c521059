import type { VNode } from 'preact';
import { useStore } from '../state/store.ts';
import { IconButton } from '../widgets/icon.tsx';
import { BatchSummary } from './batch-summary.tsx';
import { Scrubber } from './scrubber.tsx';
import './timeline.css';

export function Timeline(): VNode {
  const store = useStore();
  const { dropped, batches } = store.recording;
  const current = store.batch.value;
  const newest = dropped + batches.length;
  const isFirst = !current || current.number === dropped + 1;
  const isLast = !current || current.number === newest;
  return (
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
        <button
          type="button"
          class="text-button"
          title="Follow the app ( L )"
          aria-pressed={store.isLive.value}
          onClick={() => (store.isLive.value ? store.step(0) : store.goLive())}
        >
          Live
        </button>
      </div>
      <Scrubber />
      {current ? (
        <BatchSummary batch={current} />
      ) : (
        <div class="batch-summary muted">Each render batch appears here as it happens.</div>
      )}
    </section>
  );
}

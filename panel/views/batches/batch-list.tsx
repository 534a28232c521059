import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { triggerText } from '../../../analysis/text/trigger-text.ts';
import { batchText, editsText } from '../../../analysis/text/words.ts';
import type { RecordedBatch } from '../../../recording/model.ts';
import { useStore } from '../../state/store.ts';
import { RowList } from '../../widgets/row-list.tsx';

const hasKnownTrigger = ({ trigger }: RecordedBatch): boolean => Object.keys(trigger).length > 0;

export function BatchList(): VNode {
  const store = useStore();
  const rows = useMemo(
    () => store.filteredBatches.value.map((batch) => ({ key: String(batch.number), batch })),
    [store.filteredBatches.value],
  );
  return (
    <div class="pane batch-list">
      <div class="bar is-title">
        <h2>Batches</h2>
      </div>
      <RowList
        role="listbox"
        label="Batches"
        rows={rows}
        active={String(store.batch.value?.number)}
        onSelect={({ batch }) => store.goTo(batch.number)}
      >
        {({ batch }) => (
          <>
            <span class="count batch-number">{batch.number}</span>
            <span class={`grow clip ${hasKnownTrigger(batch) ? '' : 'muted'}`} title={batchText(batch)}>
              {triggerText(batch.trigger)}
            </span>
            <span class="count">{editsText(batch.editCount)}</span>
          </>
        )}
      </RowList>
    </div>
  );
}

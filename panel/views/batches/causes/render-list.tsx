import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { idleText } from '../../../../analysis/causes/cause-text.ts';
import { causesOf } from '../../../../analysis/causes/causes.ts';
import { chainFrom } from '../../../../analysis/causes/chain.ts';
import type { Effect } from '../../../../analysis/diff/explain-edits.ts';
import { costsOf } from '../../../../analysis/text/cost-text.ts';
import { plural, SLOWDOWN } from '../../../../analysis/text/words.ts';
import { nameOf, type RecordedBatch, type Render } from '../../../../recording/model.ts';
import { CauseBadge } from '../../../parts/causes/cause-badge.tsx';
import { ComponentLabel } from '../../../parts/component-label.tsx';
import { EffectMark } from '../../../parts/effect-mark.tsx';
import { FailureLine } from '../../../parts/failure-line.tsx';
import { ComponentLink } from '../../../parts/links.tsx';
import { RenderCost } from '../../../parts/render-cost.tsx';
import { useStore } from '../../../state/store.ts';
import { Choice } from '../../../widgets/choice.tsx';
import { RowList } from '../../../widgets/row-list.tsx';
import { toggled } from '../../../widgets/toggled.ts';
import { causeRows, keyOf, type BatchEntry, type CauseRow } from './cause-rows.ts';
import './causes.css';

function effectOf({ before, edits }: Render): Effect | undefined {
  if (!before) return 'inserted';
  return edits.length ? 'changed' : undefined;
}

function CauseLine({ row, batch }: { row: CauseRow; batch: RecordedBatch }): VNode {
  if (row.kind === 'skipped')
    return (
      <>
        <EffectMark effect={undefined} />
        <span class="muted">{plural(row.count, 'child', 'children')} skipped</span>
      </>
    );
  const { component } = row;
  const render = row.kind === 'render' ? batch.renders[row.index] : undefined;
  const idle = row.kind === 'idle' ? idleText(row.delivery, batch) : undefined;
  const effect = render && effectOf(render);
  const changedNothing = !!idle || render?.edits.length === 0;
  const isRepeat = render?.before?.origin?.batch === batch.number;
  return (
    <>
      <EffectMark effect={row.kind === 'disposed' ? 'removed' : effect} />
      <span class={`clip row-name ${changedNothing ? 'muted' : 'component-name'}`} title={nameOf(component)}>
        {row.kind === 'disposed' ? <ComponentLink component={component} inRow /> : nameOf(component)}
      </span>
      <ComponentLabel component={component} output={render?.after ?? component.outputs.at(batch.moment)} />
      {row.kind === 'render' && causesOf(batch).causes[row.index]?.kind !== 'unknown' && (
        <CauseBadge batch={batch} index={row.index} />
      )}
      {isRepeat && <span class="badge">again</span>}
      <span class="grow" />
      {render ? (
        <RenderCost render={render} />
      ) : (
        <span class="count" title={idle?.detail}>
          {idle?.label ?? 'disposed'}
        </span>
      )}
    </>
  );
}

/** What a batch cost, and what went wrong in it or before it. */
function BatchNotes({ batch }: { batch: RecordedBatch }): VNode {
  const { missed, error } = batch;
  return (
    <>
      <div class="bar is-wrapping muted costs" title={SLOWDOWN}>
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
    </>
  );
}

interface Props {
  batch: RecordedBatch;
  entries: BatchEntry[];
  shown: BatchEntry | undefined;
}

/** A batch's renders as a tree of causes, or in the order in which Blazor made them. */
export function RenderList({ batch, entries, shown }: Props): VNode {
  const store = useStore();
  const [order, setOrder] = useState<'cause' | 'time'>('cause');
  const [folds, setFolds] = useState({ batch, keys: new Set<string>() });
  const toggledKeys = folds.batch === batch ? folds.keys : new Set<string>();
  const chain = shown?.kind === 'render' ? chainFrom(batch, shown.index).map(String) : [];
  const rows = useMemo(
    (): CauseRow[] =>
      order === 'cause'
        ? causeRows(batch, entries, toggledKeys)
        : entries.filter(({ kind }) => kind !== 'idle').map((each) => ({ ...each, key: keyOf(each) })),
    [batch, entries, order, folds],
  );
  // A row of skipped children has no detail, so it is active only while the same entry stays shown.
  const [activeGroup, setActiveGroup] = useState<{ key: string; whileShown: BatchEntry | undefined }>();
  const shownKey = shown && keyOf(shown);
  const activeKey = activeGroup && activeGroup.whileShown === shown ? activeGroup.key : shownKey;
  const { created, disposed } = batch;
  const counts = [created.length && `${created.length} created`, disposed.length && `${disposed.length} disposed`];

  function select(row: CauseRow): void {
    if (row.kind === 'skipped') {
      setActiveGroup({ key: row.key, whileShown: shown });
      return;
    }
    setActiveGroup(undefined);
    store.pickRow(batch.number, row.key, row.component);
  }

  return (
    <>
      <div class="bar is-title">
        <h2>{plural(batch.renders.length, 'render')}</h2>
        <span class="grow clip muted">{counts.filter(Boolean).join(', ')}</span>
        <Choice
          label="Order"
          options={[
            ['cause', 'By cause'],
            ['time', 'In order'],
          ]}
          current={order}
          onSelect={setOrder}
        />
      </div>
      <BatchNotes batch={batch} />
      <RowList
        key={batch.number}
        role="tree"
        label="Renders"
        rows={rows}
        active={activeKey}
        rowClass={({ key }) => (chain.includes(key) ? 'is-in-chain' : '')}
        onSelect={select}
        onHover={(row) => store.page.outline(row && row.kind !== 'skipped' ? { component: row.component } : undefined)}
        onToggle={({ key }) => setFolds({ batch, keys: toggled(toggledKeys, key) })}
      >
        {(row) => <CauseLine row={row} batch={batch} />}
      </RowList>
    </>
  );
}

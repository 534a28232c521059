import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { lengthOf, type Interaction } from '../../../analysis/interactions/interaction.ts';
import { troublesOf } from '../../../analysis/interactions/troubles.ts';
import { countsText, interactionName } from '../../../analysis/text/interaction-text.ts';
import { duration } from '../../../analysis/text/words.ts';
import { SeverityMark } from '../../parts/severity-mark.tsx';
import { useStore } from '../../state/store.ts';
import { Choice } from '../../widgets/choice.tsx';
import { classNames } from '../../widgets/class-names.ts';
import { RowList } from '../../widgets/row-list.tsx';
import { toggled } from '../../widgets/toggled.ts';
import { RowsByLength } from './rows-by-length.ts';
import { RowsInOrder, type InteractionRow } from './rows-in-order.ts';

const ORDERS = [
  ['time', 'In order'],
  ['length', 'Slowest'],
] as const;

interface LineProps {
  interaction: Interaction;
  /** For a run of like ones. */
  count: number | undefined;
  mostMs: number;
}

const InteractionLine = ({ interaction, count, mostMs }: LineProps): VNode => (
  <>
    <span
      class={classNames('grow clip', interaction.kind === 'background' && 'muted')}
      title={`${interactionName(interaction)}\n${countsText(interaction)}`}
    >
      {count && `${count} × `}
      {interactionName(interaction)}
    </span>
    {troublesOf(interaction).length > 0 && <SeverityMark severity="error" />}
    <span class="count length" style={{ '--share': lengthOf(interaction) / mostMs }}>
      {duration(lengthOf(interaction))}
    </span>
  </>
);

export function InteractionList({ shown }: { shown: Interaction }): VNode {
  const store = useStore();
  const { interactions } = store;
  const [order, setOrder] = useState<(typeof ORDERS)[number][0]>('time');
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set());
  const list = useMemo(
    () => (order === 'time' ? new RowsInOrder(interactions, open) : new RowsByLength(interactions)),
    [interactions, order, open],
  );
  const rows = useMemo(() => list.update(), [list, interactions.latest, interactions.horizon]);
  const active = list.keyFor(shown);
  function interactionIn(row: InteractionRow): Interaction {
    if ('interaction' in row) return row.interaction;
    return row.key === active ? shown : row.run.longest.interaction;
  }
  return (
    <>
      <div class="bar is-title">
        <h2 class="grow">Interactions</h2>
        <Choice label="Order" options={ORDERS} current={order} onSelect={setOrder} />
      </div>
      <RowList
        role="tree"
        label="Interactions"
        rows={rows}
        isUniform
        active={active}
        onSelect={(row) => store.showInteraction(interactionIn(row))}
        onToggle={({ key }) => setOpen(toggled(open, key))}
      >
        {(row) => (
          <InteractionLine
            interaction={interactionIn(row)}
            count={'run' in row ? row.run.count : undefined}
            mostMs={list.mostMs}
          />
        )}
      </RowList>
    </>
  );
}

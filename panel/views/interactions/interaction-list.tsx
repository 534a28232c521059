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
import { RowList, type Row } from '../../widgets/row-list.tsx';
import { toggled } from '../../widgets/toggled.ts';

const ORDERS = [
  ['time', 'In order'],
  ['length', 'Slowest'],
] as const;
const FOLDED_FROM = 3;

interface InteractionRow extends Row {
  /** For a run of like ones, the longest. */
  interaction: Interaction;
  count?: number;
}

const longestFirst = (a: Interaction, b: Interaction): number => lengthOf(b) - lengthOf(a);

/** It is read without the name, which can take a search of the page. */
const likeness = ({ kind, origin, batches }: Interaction): string | undefined =>
  kind === 'background' || kind === 'interop'
    ? `${kind} ${origin?.name ?? batches[0]?.renders[0]?.component.id}`
    : undefined;

/** The ticks of a timer fold into one row. */
function rowsOf(all: readonly Interaction[], open: ReadonlySet<string>, shown: Interaction): InteractionRow[] {
  const runs: [Interaction, ...Interaction[]][] = [];
  for (const interaction of all) {
    const run = runs.at(-1);
    if (run && likeness(interaction) && likeness(run[0]) === likeness(interaction)) run.push(interaction);
    else runs.push([interaction]);
  }
  return runs.flatMap((run) => {
    const rows = run.map((interaction) => ({ key: interaction.key, interaction }));
    if (run.length < FOLDED_FROM) return rows;
    const key = `run ${run[0].key}`;
    const isOpen = open.has(key);
    const longest = run.reduce((most, each) => (longestFirst(most, each) > 0 ? each : most));
    const head = { key, isOpen, count: run.length, interaction: !isOpen && run.includes(shown) ? shown : longest };
    return [head, ...(isOpen ? rows.map((row) => ({ ...row, depth: 1 })) : [])];
  });
}

export function InteractionList({ shown }: { shown: Interaction }): VNode {
  const store = useStore();
  const { all } = store.interactions.current.value;
  const [order, setOrder] = useState<(typeof ORDERS)[number][0]>('time');
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set());
  const rows = useMemo(
    () => rowsOf(order === 'time' ? all : all.toSorted(longestFirst), open, shown),
    [all, store.version.value, order, open, shown],
  );
  const most = useMemo(
    () => all.reduce((longest, each) => Math.max(longest, lengthOf(each)), 1),
    [all, store.version.value],
  );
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
        active={rows.findLast(({ interaction }) => interaction === shown)?.key}
        onSelect={({ interaction }) => store.showInteraction(interaction)}
        onToggle={({ key }) => setOpen(toggled(open, key))}
      >
        {({ interaction, count }) => (
          <>
            <span
              class={classNames('grow clip', interaction.kind === 'background' && 'muted')}
              title={`${interactionName(interaction)}\n${countsText(interaction)}`}
            >
              {count && `${count} × `}
              {interactionName(interaction)}
            </span>
            {troublesOf(interaction).length > 0 && <SeverityMark severity="error" />}
            <span class="count length" style={{ '--share': lengthOf(interaction) / most }}>
              {duration(lengthOf(interaction))}
            </span>
          </>
        )}
      </RowList>
    </>
  );
}

import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { lengthOf, type Interaction } from '../../../analysis/interactions/interaction.ts';
import type { StepKind } from '../../../analysis/interactions/steps.ts';
import { lanesOf, type Lane } from '../../../analysis/interactions/waterfall.ts';
import { laneFacts, laneMs, laneName, laneProblem } from '../../../analysis/text/lane-text.ts';
import { isSpanKind, SPAN_WORDING } from '../../../analysis/text/span-kinds.ts';
import { duration } from '../../../analysis/text/words.ts';
import { BatchLink, ComponentLink } from '../../parts/links.tsx';
import { SourceLink } from '../../parts/source-link.tsx';
import { useStore } from '../../state/store.ts';
import { classNames } from '../../widgets/class-names.ts';
import { RowList, type Row } from '../../widgets/row-list.tsx';
import { toggled } from '../../widgets/toggled.ts';
import { useWidth } from '../../widgets/use-size.ts';
import { LaneDetail } from './lane-detail.tsx';
import { axisTicks, barsOf } from './time-axis.ts';

const OTHER_LABELS = { render: 'render', dom: 'render', network: 'net', response: 'page' };
const labelOf = (kind: StepKind): string => (isSpanKind(kind) ? SPAN_WORDING[kind].label : OTHER_LABELS[kind]);

const INFERRED = 'It belongs here by its timing alone. The .NET part confirms it.';

type LaneRow = Row & { lane: Lane };

function rowsOf(lanes: Lane[], open: ReadonlySet<string>): LaneRow[] {
  return lanes.flatMap((lane) => {
    const isOpen = lane.folded && open.has(lane.key);
    const inside = isOpen ? (lane.folded ?? []) : [];
    return [
      { key: lane.key, lane, isOpen, class: 'lane' },
      ...inside.map((each) => ({ key: each.key, lane: each, depth: 1, class: 'lane' })),
    ];
  });
}

function Owner({ lane: { first, folded } }: { lane: Lane }): VNode {
  const { source, type, batch } = first;
  const component = batch ? batch.renders[0]?.component : first.component;
  const others = folded?.some((each) => each.first.component !== first.component);
  if (source) return <SourceLink source={source} />;
  return component && !others ? <ComponentLink component={component} inRow /> : <>{type}</>;
}

function LaneLine({ lane, interaction, room }: { lane: Lane; interaction: Interaction; room: number }): VNode {
  const { first, steps, folded } = lane;
  const name = laneName(lane, interaction);
  const problem = laneProblem(lane);
  return (
    <>
      <span class={`lane-kind is-${first.kind}`}>{labelOf(first.kind)}</span>
      <span
        class={classNames('grow clip', !!problem && 'has-failed')}
        title={[name, problem].filter(Boolean).join('\n')}
      >
        {first.batch && !folded ? (
          <>
            <BatchLink number={first.batch.number} inRow /> <span class="muted">{laneFacts(lane)[0]}</span>
          </>
        ) : (
          name
        )}
        {steps.some(({ isInferred }) => isInferred) && (
          <span class="muted" title={INFERRED}>
            {' ?'}
          </span>
        )}
      </span>
      <span class="clip lane-owner">
        <Owner lane={lane} />
      </span>
      <span class="count lane-time">{duration(laneMs(lane))}</span>
      <span class="track" aria-hidden="true">
        {barsOf(lane, interaction, room).map(({ kind, left, width }, index) => (
          <span key={index} class={`span is-${kind}`} style={{ left: `${left}%`, width: `${width}%` }} />
        ))}
      </span>
    </>
  );
}

export function Waterfall({ interaction }: { interaction: Interaction }): VNode {
  const { page } = useStore();
  const axis = useRef<HTMLSpanElement>(null);
  const room = useWidth(axis);
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set());
  const [active, setActive] = useState<string>();
  // A new waterfall for each interaction would measure itself each time, which lays the whole panel out.
  useLayoutEffect(() => {
    if (open.size) setOpen(new Set());
    setActive(undefined);
  }, [interaction.key]);
  const rows = useMemo(() => rowsOf(lanesOf(interaction), open), [interaction, open]);
  const ticks = axisTicks(lengthOf(interaction), room);
  const picked = rows.find(({ key }) => key === active);
  return (
    <div class="pane waterfall" style={{ '--tick': `${ticks[1]?.left ?? 100}%` }}>
      <div class="bar lane lane-head muted">
        <span class="grow">What ran, or was waited for</span>
        <span class="lane-owner">Where</span>
        <span class="lane-time">Time</span>
        <span ref={axis} class="track">
          {ticks.map(({ left, label }) => (
            <span key={label} class="tick" style={{ left: `${left}%` }}>
              {label}
            </span>
          ))}
        </span>
      </div>
      <RowList
        role="tree"
        label="Waterfall"
        rows={rows}
        isUniform
        active={active}
        reveal={active ?? rows[0]?.key}
        onSelect={({ key }) => setActive(key)}
        onToggle={({ key }) => setOpen(toggled(open, key))}
        onHover={(row) => page.outline(row?.lane.first.component && { component: row.lane.first.component })}
      >
        {({ lane }) => <LaneLine lane={lane} interaction={interaction} room={room} />}
      </RowList>
      {picked && <LaneDetail lane={picked.lane} interaction={interaction} />}
    </div>
  );
}

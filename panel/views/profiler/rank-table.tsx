import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { MEASURES, rankTypes, type Measure, type TypeRank } from '../../../analysis/profile/ranks.ts';
import { bytesText } from '../../../analysis/text/cost-text.ts';
import { milliseconds } from '../../../analysis/text/words.ts';
import { Link } from '../../parts/links.tsx';
import { useStore } from '../../state/store.ts';
import { RowList } from '../../widgets/row-list.tsx';
import { RangeChart, type Range } from './range-chart.tsx';

const TITLES: Record<Measure, string> = {
  ms: 'Time',
  renders: 'Renders',
  noEdit: 'No edit',
  edits: 'Edits',
  frames: 'Frames',
  bytes: '≈ Bytes',
};

function figureText(rank: TypeRank, measure: Measure): string {
  const figure = rank[measure];
  if (figure === undefined) return '?';
  let text = figure.toLocaleString('en-US');
  if (measure === 'ms') text = milliseconds(figure);
  if (measure === 'bytes') text = bytesText(Math.round(figure));
  return rank.partial.has(measure) ? `≥ ${text}` : text;
}

/** Component types, ranked over a range of batches. */
export function RankTable(): VNode {
  const store = useStore();
  const { batches, dropped } = store.recording;
  const [chosen, setRange] = useState<Range>();
  const [sort, setSort] = useState<Measure>();
  const [active, setActive] = useState<string>();
  const range: Range = chosen ?? [dropped + 1, dropped + batches.length];
  const ranks = useMemo(
    () => rankTypes(store.filteredBatches.value.filter(({ number }) => number >= range[0] && number <= range[1])),
    [store.filteredBatches.value, ...range],
  );
  const measures = MEASURES.filter((measure) => ranks.some((rank) => rank[measure] !== undefined));
  const by = sort && measures.includes(sort) ? sort : (measures[0] ?? 'renders');
  const rows = useMemo(
    () =>
      ranks
        .toSorted((a, b) => (b[by] ?? -1) - (a[by] ?? -1))
        .map((rank) => ({ rank, key: [...rank.instances][0]?.id ?? '', class: 'rank' })),
    [ranks, by],
  );
  const most = rows[0]?.rank[by] || 1;
  const end = (index: 0 | 1, label: string): VNode => (
    <input
      class="search number"
      type="number"
      aria-label={label}
      min={dropped + 1}
      max={dropped + batches.length}
      value={range[index]}
      onChange={({ currentTarget }) =>
        setRange(range.with(index, currentTarget.valueAsNumber || range[index]) as Range)
      }
    />
  );
  return (
    <>
      <div class="bar is-title range-bar">
        <h2>Types</h2>
        <span class="muted">in batches</span> {end(0, 'First batch of the range')} <span class="muted">to</span>{' '}
        {end(1, 'Last batch of the range')}
        {chosen && <Link onClick={() => setRange(undefined)}>All</Link>}
      </div>
      <RangeChart range={range} onChange={setRange} />
      <div class="bar rank-head">
        <span class="grow muted">Type</span>
        {measures.map((measure) => (
          <button
            key={measure}
            type="button"
            class="rank-figure"
            aria-pressed={measure === by}
            onClick={() => setSort(measure)}
          >
            {TITLES[measure]}
          </button>
        ))}
      </div>
      <RowList role="listbox" label="Types" rows={rows} active={active} onSelect={({ key }) => setActive(key)}>
        {({ rank }) => (
          <>
            <span class="grow clip rank-name" style={{ '--share': (rank[by] ?? 0) / most }}>
              <Link
                inRow
                title={`Show the costliest render of ${rank.name}`}
                onClick={() => store.showBatch(rank.costliest.batch, rank.costliest.index)}
              >
                {rank.name}
              </Link>
              {rank.instances.size > 1 && <span class="muted"> ×{rank.instances.size.toLocaleString('en-US')}</span>}
            </span>
            {measures.map((measure) => (
              <span key={measure} class={`rank-figure ${measure === by ? '' : 'muted'}`}>
                {figureText(rank, measure)}
              </span>
            ))}
          </>
        )}
      </RowList>
    </>
  );
}

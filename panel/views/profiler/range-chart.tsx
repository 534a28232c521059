import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { knownMs, phasesOf } from '../../../analysis/profile/phases.ts';
import { batchText, milliseconds } from '../../../analysis/text/words.ts';
import { BarLayout } from '../../parts/batch-bars.ts';
import { useStore } from '../../state/store.ts';
import { useWidth } from '../../widgets/use-size.ts';
import { PHASE_CLASSES } from './time-split.tsx';

export type Range = [first: number, last: number];

/** Each batch's known time by phase. Dragging along it chooses a range. */
export function RangeChart({ range, onChange }: { range: Range; onChange: (range: Range) => void }): VNode {
  const store = useStore();
  const root = useRef<HTMLDivElement>(null);
  const room = useWidth(root);
  const anchor = useRef<Range>(range);
  const { batches } = store.recording;
  const layout = useMemo(() => new BarLayout((batch) => knownMs(batch) ?? 0, 28), [batches]);
  const { bars, width } = useMemo(() => layout.of(batches, room), [layout, store.version.value, room]);

  function drag({ clientX }: PointerEvent, isFirst: boolean): void {
    const index = Math.floor((clientX - (root.current?.getBoundingClientRect().left ?? 0)) / width);
    const bar = bars[Math.min(Math.max(index, 0), bars.length - 1)];
    if (!bar) return;
    if (isFirst) anchor.current = [bar.first, bar.last];
    if (isFirst) store.goTo(bar.batch.number);
    onChange([Math.min(anchor.current[0], bar.first), Math.max(anchor.current[1], bar.last)]);
  }

  return (
    <div
      ref={root}
      class="range-chart"
      aria-hidden="true"
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        drag(event, true);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && drag(event, false)}
    >
      {bars.map(({ batch, first, last, height }) => {
        const ms = knownMs(batch);
        return (
          <div
            key={first}
            class={last >= range[0] && first <= range[1] ? 'is-chosen' : ''}
            style={{ width: `${width}px` }}
            title={`${batchText(batch)}, ${ms === undefined ? 'time unknown' : milliseconds(ms)}`}
          >
            <div style={{ height: `${height * 100}%` }}>
              {phasesOf(batch).map(
                (phase) =>
                  phase.ms !== undefined && (
                    <span
                      key={phase.name}
                      class={`phase ${PHASE_CLASSES[phase.name]}`}
                      style={{ flexGrow: phase.ms * 1000 }}
                    />
                  ),
              )}
            </div>
          </div>
        );
      })}
    </div>
  );
}

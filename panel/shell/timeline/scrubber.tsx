import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { batchText } from '../../../analysis/text/words.ts';
import type { RecordedBatch } from '../../../recording/model.ts';
import { layOutBars } from '../../parts/batch-bars.ts';
import { useStore } from '../../state/store.ts';
import { useWidth } from '../../widgets/use-size.ts';

const PAGE = 10;

function barClass({ error, failures, editCount, trigger, missed }: RecordedBatch): string {
  const kinds = [
    (error ?? failures) && 'has-failed',
    !editCount && 'has-no-edit',
    trigger.event && 'has-event',
    missed && 'follows-gap',
  ];
  return kinds.filter(Boolean).join(' ');
}

/** A bar per batch, to click, drag along or step through by key. */
export function Scrubber(): VNode {
  const store = useStore();
  const root = useRef<HTMLDivElement>(null);
  const room = useWidth(root);
  const { batches, dropped } = store.recording;
  const { bars, width } = useMemo(() => layOutBars(batches, room), [batches, store.version.value, room]);
  const current = store.batch.value;
  const matches = store.filteredBatches.value;
  const passing = useMemo(
    () =>
      matches.length < batches.length
        ? new Set(matches.map(({ number }) => Math.floor((number - dropped - 1) / ((bars[0]?.last ?? 0) - dropped))))
        : undefined,
    [matches, bars],
  );

  function scrub({ clientX }: PointerEvent): void {
    const index = Math.floor((clientX - (root.current?.getBoundingClientRect().left ?? 0)) / width);
    const bar = bars[Math.min(Math.max(index, 0), bars.length - 1)];
    if (bar) store.goTo(bar.batch.number);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const by = { ArrowDown: -1, ArrowUp: 1, PageDown: -PAGE, PageUp: PAGE, Home: -Infinity, End: Infinity }[event.key];
    if (!by) return;
    event.preventDefault();
    store.step(by);
  }

  return (
    <div
      ref={root}
      class="scrubber"
      role="slider"
      tabIndex={0}
      aria-label="Timeline"
      aria-valuemin={dropped + 1}
      aria-valuemax={dropped + batches.length}
      aria-valuenow={current?.number}
      aria-valuetext={current && batchText(current)}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        scrub(event);
      }}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && scrub(event)}
    >
      {bars.map(({ batch, first, last, height }, index) => (
        <div
          key={first}
          class={`slot ${barClass(batch)} ${(passing?.has(index) ?? true) ? '' : 'is-filtered'} ${current && current.number >= first && current.number <= last ? 'is-current' : ''}`}
          style={{ width: `${width}px`, '--height': height }}
          onPointerEnter={({ currentTarget }) =>
            (currentTarget.title =
              (first === last ? '' : `The largest of batches ${first} to ${last}. `) + batchText(batch))
          }
        />
      ))}
    </div>
  );
}

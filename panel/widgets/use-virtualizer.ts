import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import type { RefObject } from 'preact';
import { useCallback, useLayoutEffect, useRef, useState } from 'preact/hooks';

const ROW_HEIGHT = 20;
const OVERSCAN = 8;

export type RowVirtualizer = Virtualizer<HTMLDivElement, HTMLDivElement>;

/** Lays out rows of any height, and keeps the top row in place when rows come and go above it. */
export function useVirtualizer(
  scroller: RefObject<HTMLDivElement | null>,
  rows: readonly { key: string }[],
  isUniform = false,
): RowVirtualizer {
  const [, setTick] = useState(0);
  // A new function has the virtualizer lay out every row again, which uniform rows do not need.
  const getItemKey = useCallback(
    (index: number) => (isUniform ? index : (rows[index]?.key ?? index)),
    [isUniform || rows],
  );
  const options = {
    count: rows.length,
    overscan: OVERSCAN,
    getItemKey,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    onChange: () => setTick((tick) => tick + 1),
    scrollToFn: elementScroll,
    observeElementRect,
    observeElementOffset,
    // For the reason given in `useSize`.
    useAnimationFrameWithResizeObserver: true,
  };
  const [virtualizer] = useState<RowVirtualizer>(() => new Virtualizer(options));

  const shownRows = useRef(rows);
  const mayShift = shownRows.current !== rows && !!virtualizer.scrollOffset;
  // Reading it makes the browser lay the page out.
  const scrollTop = mayShift ? (scroller.current?.scrollTop ?? 0) : 0;
  const top = scrollTop > 0 ? virtualizer.getVirtualItemForOffset(scrollTop) : undefined;
  const anchor = top && { key: shownRows.current[top.index]?.key, index: top.index, start: top.start };
  virtualizer.setOptions(options);

  useLayoutEffect(() => virtualizer._didMount(), [virtualizer]);
  useLayoutEffect(() => {
    virtualizer._willUpdate();
    shownRows.current = rows;
    if (!anchor || !scroller.current) return;
    const isInPlace = rows[anchor.index]?.key === anchor.key;
    const index = isInPlace ? anchor.index : rows.findIndex(({ key }) => key === anchor.key);
    const start = virtualizer.measurementsCache[index]?.start;
    if (start !== undefined && start !== anchor.start) scroller.current.scrollTop = scrollTop + start - anchor.start;
  });
  return virtualizer;
}

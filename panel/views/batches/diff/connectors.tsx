import type { VNode } from 'preact';
import type { Cell, DiffLine } from '../../../../analysis/diff/side-by-side.ts';

/** As in diff.css. */
const WIDTH = 44;
const HEIGHT = 20;
const MIDDLE = HEIGHT / 2;

interface Props {
  line: DiffLine;
  position: number;
  /** By frame index, the position of its row. */
  places: Record<'old' | 'new', Map<number, number>>;
  isLit: (cell: Cell | undefined, side: 'old' | 'new') => boolean;
}

/** The gutter of one row. A line that leaves the row is drawn from both its ends, since either may be out of view. */
export function Connectors({ line, position, places, isLit }: Props): VNode {
  function path(side: 'old' | 'new'): VNode | null {
    const cell = line[side];
    if (
      !cell ||
      (cell.isCarried &&
        cell.effect !== 'changed' &&
        cell.effect !== 'moved' &&
        (cell.isAdrift || cell.partner === undefined))
    )
      return null;
    const kind = `${cell.effect ? `is-${cell.effect}` : 'is-plain'} ${isLit(cell, side) ? 'is-lit' : ''}`;
    if (cell.partner === undefined) {
      const d = side === 'old' ? `M0 ${MIDDLE}H18m0-3.5l7 7m0-7l-7 7` : `M${WIDTH} ${MIDDLE}H27m-2 0h-8m4-4v8`;
      return <path class={kind} d={d} />;
    }
    const rise = ((places[side === 'old' ? 'new' : 'old'].get(cell.partner) ?? NaN) - position) * HEIGHT;
    if (Number.isNaN(rise) || (!rise && side === 'new')) return null;
    const [from, to] = side === 'old' ? [MIDDLE, MIDDLE + rise] : [MIDDLE + rise, MIDDLE];
    return <path class={kind} d={`M0 ${from}C${WIDTH / 2} ${from} ${WIDTH / 2} ${to} ${WIDTH} ${to}`} />;
  }
  return (
    <svg class="connectors" width={WIDTH} height={HEIGHT} aria-hidden="true">
      {path('old')}
      {path('new')}
    </svg>
  );
}

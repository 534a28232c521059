import type { VNode } from 'preact';
import type { Cell, DiffLine } from '../../../../analysis/diff/side-by-side.ts';
import { classNames } from '../../../widgets/class-names.ts';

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

const CROSS = `M0 ${MIDDLE}H18m0-3.5l7 7m0-7l-7 7`;
const PLUS = `M${WIDTH} ${MIDDLE}H27m-2 0h-8m4-4v8`;

const curve = (from: number, to: number): string => `M0 ${from}C${WIDTH / 2} ${from} ${WIDTH / 2} ${to} ${WIDTH} ${to}`;

/** Inside a subtree that came, went or moved as a whole, the line of its first frame speaks for the rest. */
function needsNoLine({ isCarried, effect, isAdrift, partner }: Cell): boolean {
  const hasOwnEffect = effect === 'changed' || effect === 'moved';
  const hasNoPartnerBeside = isAdrift || partner === undefined;
  return isCarried && !hasOwnEffect && hasNoPartnerBeside;
}

/** The gutter of one row. A line that leaves the row is drawn from both its ends, since either may be out of view. */
export function Connectors({ line, position, places, isLit }: Props): VNode {
  function path(side: 'old' | 'new'): VNode | null {
    const cell = line[side];
    if (!cell || needsNoLine(cell)) return null;
    const isOld = side === 'old';
    const kind = classNames(cell.effect ? `is-${cell.effect}` : 'is-plain', isLit(cell, side) && 'is-lit');
    if (cell.partner === undefined) return <path class={kind} d={isOld ? CROSS : PLUS} />;

    const partnerPosition = (isOld ? places.new : places.old).get(cell.partner);
    if (partnerPosition === undefined) return null;
    // A level line is drawn once, from its old end.
    if (partnerPosition === position && !isOld) return null;
    const partnerMiddle = MIDDLE + (partnerPosition - position) * HEIGHT;
    return <path class={kind} d={isOld ? curve(MIDDLE, partnerMiddle) : curve(partnerMiddle, MIDDLE)} />;
  }
  return (
    <svg class="connectors" width={WIDTH} height={HEIGHT} aria-hidden="true">
      {path('old')}
      {path('new')}
    </svg>
  );
}

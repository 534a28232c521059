import type { Actions, ActionSlot } from '../../../analysis/actions/actions.ts';
import type { Interaction } from '../../../analysis/interactions/interaction.ts';
import { memoised } from '../../../common/cached.ts';
import type { Row } from '../../widgets/row-list.tsx';

/** A timer's ticks have no end, so only the latest are listed. */
const MOST_INSIDE = 500;

export const QUIET_KEY = 'quiet';

export type ActionRow = Row & ({ slot: ActionSlot } | { interaction: Interaction } | { quiet: readonly ActionSlot[] });

export const keyOfAction = ({ number }: { number: number }): string => `action ${number}`;

/** An interaction that waited for the user stands under two actions. */
export const keyInside = (action: { number: number }, { key }: Interaction): string => `${action.number} ${key}`;

const closedRowOf = memoised((slot: ActionSlot): ActionRow => ({ key: keyOfAction(slot.mark), slot, isOpen: false }));

const slowestFirst = (a: ActionSlot, b: ActionSlot): number => (b.action?.ms ?? 0) - (a.action?.ms ?? 0);

/** The actions, then one row for all the quiet ones. `open` has the keys of the rows that are unfolded. */
export function actionRows(actions: Actions, open: ReadonlySet<string>, isByLength: boolean): ActionRow[] {
  const rows: ActionRow[] = [];
  function add(slots: readonly ActionSlot[], depth: number): void {
    for (const slot of isByLength ? slots.toSorted(slowestFirst) : slots) {
      const closed = closedRowOf(slot);
      const isOpen = open.size > 0 && open.has(closed.key);
      rows.push(isOpen || depth ? { ...closed, isOpen, depth } : closed);
      const inside = isOpen && slot.action ? actions.interactionsOf(slot.action).slice(-MOST_INSIDE) : [];
      for (const interaction of inside)
        rows.push({ key: keyInside(slot.mark, interaction), interaction, depth: depth + 1 });
    }
  }

  add(actions.shown, 0);
  if (actions.quiet.length) rows.push({ key: QUIET_KEY, quiet: actions.quiet, isOpen: open.has(QUIET_KEY) });
  if (open.has(QUIET_KEY)) add(actions.quiet, 1);
  return rows;
}

/** What the keys act on. */
export interface Cursor {
  rows: readonly { depth?: number; isOpen?: boolean }[];
  /** Of the active row, or -1. */
  index: number;
  rowsPerPage: number;
  moveTo: (index: number) => void;
  toggle: () => void;
  edit: () => void;
  /** The active row's first link. */
  link: HTMLElement | null | undefined;
}

type KeyActions = Record<string, (() => void) | undefined>;

export const listKeys = ({ index, rowsPerPage, moveTo, toggle, edit, link }: Cursor): KeyActions => ({
  ArrowDown: () => moveTo(index + 1),
  ArrowUp: () => moveTo(index - 1),
  PageDown: () => moveTo(index + rowsPerPage),
  PageUp: () => moveTo(index - rowsPerPage),
  Home: () => moveTo(0),
  End: () => moveTo(Infinity),
  F2: edit,
  Enter: link ? () => link.click() : toggle,
});

export function treeKeys(cursor: Cursor): KeyActions {
  const { rows, index, moveTo, toggle } = cursor;
  const { isOpen, depth = 0 } = rows[index] ?? {};

  function openOrEnter(): void {
    if (isOpen) moveTo(index + 1);
    else toggle();
  }

  function closeOrLeave(): void {
    if (isOpen) return toggle();
    const parent = rows.findLastIndex((other, at) => at < index && (other.depth ?? 0) < depth);
    if (parent >= 0) moveTo(parent);
  }

  return { ...listKeys(cursor), ' ': toggle, ArrowRight: openOrEnter, ArrowLeft: closeOrLeave };
}

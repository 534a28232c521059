import type { ComponentChildren, CSSProperties, VNode } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import { Icon } from './icon.tsx';
import { useVirtualizer } from './use-virtualizer.ts';
import './row-list.css';

export interface Row {
  key: string;
  depth?: number;
  /** Absent for a row with nothing inside. */
  isOpen?: boolean;
  class?: string;
}

interface Props<Item extends Row> {
  role: 'tree' | 'listbox';
  label: string;
  rows: readonly Item[];
  /** Every row is one line high, which spares a pass over them all when they change. */
  isUniform?: boolean;
  active: string | undefined;
  /** A row to bring into view, by default the active one. It scrolls when this or `revealCount` changes. */
  reveal?: string;
  revealCount?: number;
  /** Also when the list's height changes. */
  revealsOnResize?: boolean;
  /** For classes that change more often than the rows do. */
  rowClass?: (row: Item) => string;
  onSelect: (row: Item) => void;
  /** The row under the pointer or, while the list has the keyboard, the one moved to. */
  onHover?: (row: Item | undefined) => void;
  /** A letter was pressed on the active row. True when it was taken. */
  onLetter?: (row: Item, letter: string) => boolean;
  onToggle?: (row: Item) => void;
  /** F2, or a double click on a row that does not open. */
  onEdit?: (row: Item) => void;
  children: (row: Item) => ComponentChildren;
}

const INDENT = { widest: 12, narrowest: 2, share: 0.4 };

/** Deep rows give up indentation, so that their text stays in view. */
function indentation(visible: Row[], width: number): CSSProperties {
  const depths = visible.map(({ depth = 0 }) => depth);
  const deepest = Math.max(0, ...depths);
  const room = width * INDENT.share;
  const base = Math.max(0, Math.min(...depths, Math.ceil(deepest - room / INDENT.widest)));
  const step = Math.max(INDENT.narrowest, Math.min(INDENT.widest, room / Math.max(1, deepest - base)));
  return { '--base-depth': base, '--indent': `${step}px` };
}

/** A virtual ARIA tree or list box. Enter follows the active row's first link, or else opens or closes it. */
export function RowList<Item extends Row>(props: Props<Item>): VNode {
  const {
    role,
    label,
    rows,
    active,
    reveal = active,
    revealCount,
    onSelect,
    onHover,
    onToggle,
    onEdit,
    children,
  } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const virtualizer = useVirtualizer(scroller, rows, props.isUniform);
  const items = virtualizer.getVirtualItems().flatMap((item) => {
    const row = rows[item.index];
    return row ? { item, row } : [];
  });

  const indexOf = (key: string | undefined): number =>
    key === undefined
      ? -1
      : (items.find(({ row }) => row.key === key)?.item.index ?? rows.findIndex((row) => row.key === key));
  const height = virtualizer.scrollRect?.height ?? 0;
  useLayoutEffect(() => {
    const index = indexOf(reveal);
    if (index >= 0 && height) virtualizer.scrollToIndex(index);
  }, [reveal, revealCount, props.revealsOnResize ? height : height > 0]);

  const isHovered = useRef(false);
  function hover(row: Item | undefined): void {
    if (row || isHovered.current) onHover?.(row);
    isHovered.current = !!row;
  }
  useLayoutEffect(() => () => hover(undefined), []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target instanceof HTMLInputElement || event.altKey || event.ctrlKey || event.metaKey) return;
    const index = indexOf(active);
    const row = rows[index];
    const page = Math.max(1, (virtualizer.range?.endIndex ?? 0) - (virtualizer.range?.startIndex ?? 0));
    const go = (to: number): void => {
      const target = rows[Math.min(Math.max(to, 0), rows.length - 1)];
      if (target) onSelect(target);
      if (target) hover(target);
    };
    const toggle = (): void => void (row?.isOpen !== undefined && onToggle?.(row));
    const parent = (): number =>
      rows.findLastIndex((other, at) => at < index && (other.depth ?? 0) < (row?.depth ?? 0));
    const link = scroller.current?.querySelector<HTMLElement>('[aria-selected="true"] .link');
    const actions: Record<string, (() => void) | undefined> = {
      ArrowDown: () => go(index + 1),
      ArrowUp: () => go(index - 1),
      PageDown: () => go(index + page),
      PageUp: () => go(index - page),
      F2: () => row && onEdit?.(row),
      Home: () => go(0),
      End: () => go(Infinity),
      Enter: () => (link ? link.click() : toggle()),
      ...(role === 'tree' && {
        ' ': toggle,
        ArrowRight: () => (row?.isOpen === false ? toggle() : row?.isOpen && go(index + 1)),
        ArrowLeft: () => (row?.isOpen ? toggle() : parent() >= 0 && go(parent())),
      }),
    };
    const action = actions[event.key];
    if (action || (row && props.onLetter?.(row, event.key))) event.preventDefault();
    action?.();
  }

  const style = indentation(
    items.map(({ row }) => row),
    virtualizer.scrollRect?.width ?? 0,
  );
  const activeItem = items.find(({ row }) => row.key === active);
  return (
    <div
      ref={scroller}
      class="rows"
      role={role}
      aria-label={label}
      aria-activedescendant={activeItem && `${id}-${activeItem.item.index}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onBlur={() => hover(undefined)}
      onPointerLeave={() => hover(undefined)}
    >
      <div role="presentation" style={{ ...style, height: `${virtualizer.getTotalSize()}px` }}>
        {items.map(({ item, row }) => (
          <div
            key={row.key}
            id={`${id}-${item.index}`}
            ref={(element) => void virtualizer.measureElement(element)}
            data-index={item.index}
            class={`row ${row.class ?? ''} ${props.rowClass?.(row) ?? ''}`}
            style={{ top: `${item.start}px`, '--depth': row.depth ?? 0 }}
            role={role === 'tree' ? 'treeitem' : 'option'}
            aria-selected={row.key === active}
            {...(role === 'tree'
              ? { 'aria-level': (row.depth ?? 0) + 1, 'aria-expanded': row.isOpen }
              : { 'aria-posinset': item.index + 1, 'aria-setsize': rows.length })}
            onPointerEnter={() => hover(row)}
            onClick={() => onSelect(row)}
            onDblClick={() => (row.isOpen === undefined ? onEdit : onToggle)?.(row)}
          >
            {role === 'tree' && (
              <span
                class="twisty indented"
                onDblClick={(event) => event.stopPropagation()}
                onClick={(event) => {
                  if (row.isOpen === undefined) return;
                  event.stopPropagation();
                  onToggle?.(row);
                }}
              >
                {row.isOpen !== undefined && <Icon name={row.isOpen ? 'open' : 'closed'} />}
              </span>
            )}
            {children(row)}
          </div>
        ))}
      </div>
    </div>
  );
}

import type { ComponentChildren, VNode } from 'preact';
import './tabs.css';

export interface Tab<Id extends string> {
  id: Id;
  label: string;
  /** Follows the label. */
  badge?: ComponentChildren;
}

interface Props<Id extends string> {
  label: string;
  tabs: readonly Tab<Id>[];
  current: Id;
  /** The id of the element that shows the current tab. */
  controls: string;
  onSelect: (id: Id) => void;
}

export function Tabs<Id extends string>({ label, tabs, current, controls, onSelect }: Props<Id>): VNode {
  function onKeyDown(event: KeyboardEvent): void {
    const at = tabs.findIndex(({ id }) => id === current);
    const index = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    const next = index === undefined ? undefined : tabs.at(index % tabs.length);
    if (!next) return;
    event.preventDefault();
    onSelect(next.id);
    document.getElementById(`tab-${next.id}`)?.focus();
  }

  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map(({ id, label: text, badge }) => (
        <button
          key={id}
          id={`tab-${id}`}
          type="button"
          role="tab"
          aria-controls={controls}
          aria-selected={id === current}
          tabIndex={id === current ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {text}
          {badge}
        </button>
      ))}
    </div>
  );
}

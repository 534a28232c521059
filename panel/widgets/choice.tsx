import type { VNode } from 'preact';

interface Props<Id extends string> {
  label: string;
  options: readonly (readonly [id: Id, text: string])[];
  current: Id | undefined;
  onSelect: (id: Id) => void;
}

/** A few buttons of which one is pressed. */
export const Choice = <Id extends string>({ label, options, current, onSelect }: Props<Id>): VNode => (
  <span class="choice" role="group" aria-label={label}>
    {options.map(([id, text]) => (
      <button key={id} type="button" class="text-button" aria-pressed={id === current} onClick={() => onSelect(id)}>
        {text}
      </button>
    ))}
  </span>
);

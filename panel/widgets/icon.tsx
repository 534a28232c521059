import type { VNode } from 'preact';

const PATHS = {
  open: 'M4.5 6h7L8 10.5z',
  closed: 'M6 4.5v7L10.5 8z',
  first: 'M4 3.5h1.5v9H4zM12 3.5v9L6 8z',
  previous: 'M10.5 3.5v9L4.5 8z',
  next: 'M5.5 3.5v9l6-4.5z',
  last: 'M10.5 3.5H12v9h-1.5zM4 3.5v9L10 8z',
  record: 'M8 3a5 5 0 1 0 0 10A5 5 0 0 0 8 3z',
  recording: 'M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1zm0 1.5a5.5 5.5 0 1 1 0 11a5.5 5.5 0 0 1 0-11zM5.5 5.5h5v5h-5z',
  clear: 'M8 1a7 7 0 1 0 0 14A7 7 0 0 0 8 1zM4.7 3.6a5.5 5.5 0 0 1 7.7 7.7zM3.6 4.7l7.7 7.7a5.5 5.5 0 0 1-7.7-7.7z',
  filter: 'M2 3h12L9.25 8.8V13h-2.5V8.8z',
  event: 'M9.5 1 3 9h4l-.5 6L13 7H9z',
  parameter: 'M2 7h8L7 4l1.4-1.4L13.8 8l-5.4 5.4L7 12l3-3H2z',
  cascade: 'M3.4 1.5 8 6l4.6-4.5L14 3 8 8.8 2 3zm0 6L8 12l4.6-4.5L14 9l-6 5.8L2 9z',
  edit: 'M3 11v2h2l6-6-2-2zM13 5l-2-2-1.2 1.2 2 2z',
  refresh: 'M8 2.5a5.5 5.5 0 1 0 5.3 7h-1.6A4 4 0 1 1 11 5.4L9.4 7H14V2.4l-1.9 1.9A5.5 5.5 0 0 0 8 2.5z',
};

export type IconName = keyof typeof PATHS;

export const Icon = ({ name }: { name: IconName }): VNode => (
  <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d={PATHS[name]} fill="currentColor" fill-rule="evenodd" />
  </svg>
);

interface ButtonProps {
  icon: IconName;
  label: string;
  shortcut?: string;
  disabled?: boolean;
  pressed?: boolean;
  /** Inside a list, which has its own key for it. */
  inRow?: boolean;
  onClick: () => void;
}

/** Uses `aria-disabled`, so that a button keeps the focus when stepping reaches an end. */
export const IconButton = ({ icon, label, shortcut, disabled, pressed, inRow, onClick }: ButtonProps): VNode => (
  <button
    type="button"
    class={`icon-button is-${icon}`}
    aria-label={label}
    aria-keyshortcuts={shortcut}
    aria-disabled={disabled}
    aria-pressed={pressed}
    tabIndex={inRow ? -1 : undefined}
    title={shortcut ? `${label} ( ${shortcut} )` : label}
    onClick={() => !disabled && onClick()}
  >
    <Icon name={icon} />
  </button>
);

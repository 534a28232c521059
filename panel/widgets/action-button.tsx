import type { VNode } from 'preact';

export interface Action {
  label: string;
  run: () => void;
}

export const ActionButton = ({ label, run }: Action): VNode => (
  <button type="button" class="text-button" onClick={run}>
    {label}
  </button>
);

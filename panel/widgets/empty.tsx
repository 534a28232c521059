import type { ComponentChildren, VNode } from 'preact';

export interface Action {
  label: string;
  run: () => void;
}

export const ActionButton = ({ label, run }: Action): VNode => (
  <button type="button" class="text-button" onClick={run}>
    {label}
  </button>
);

/** Says why there is nothing to show, and what to do. */
export const Empty = ({
  title,
  action,
  children,
}: {
  title: string;
  action?: Action;
  children?: ComponentChildren;
}): VNode => (
  <div class="empty" role="status">
    <h2>{title}</h2>
    {children && <p>{children}</p>}
    {action && <ActionButton {...action} />}
  </div>
);

import type { ComponentChildren, VNode } from 'preact';
import { ActionButton, type Action } from './action-button.tsx';
import './empty.css';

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

import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { ActionButton } from './action-button.tsx';
import './dialog.css';

interface Props {
  title: string;
  /** Stand before the button that closes it. */
  actions?: ComponentChildren;
  onClose: () => void;
  children: ComponentChildren;
}

export function Dialog({ title, actions, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  // Escape must not reach DevTools, which would open its drawer.
  return (
    <dialog
      ref={dialog}
      class="dialog"
      aria-label={title}
      onClose={onClose}
      onKeyDown={(event) => event.stopPropagation()}
    >
      <h2>{title}</h2>
      {children}
      <div class="dialog-actions">
        {actions}
        <ActionButton label="Close" run={() => dialog.current?.close()} />
      </div>
    </dialog>
  );
}

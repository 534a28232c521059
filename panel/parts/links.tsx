import type { ComponentChildren, VNode } from 'preact';
import { shortTypeName } from '../../analysis/text/type-names.ts';
import { distinctNameOf, type Component } from '../../recording/model.ts';
import { useStore } from '../state/store.ts';

interface LinkProps {
  title?: string;
  /** Inside a list, where Enter on the row follows it. */
  inRow?: boolean;
  onClick: () => void;
  children: ComponentChildren;
}

export const Link = ({ title, inRow, onClick, children }: LinkProps): VNode => (
  <a
    class="link"
    href="#"
    title={title}
    tabIndex={inRow ? -1 : undefined}
    onClick={(event) => {
      event.preventDefault();
      event.stopPropagation();
      onClick();
    }}
  >
    {children}
  </a>
);

export function ComponentLink({
  component,
  inRow,
  children,
}: {
  component: Component;
  inRow?: boolean;
  children?: ComponentChildren;
}): VNode {
  const store = useStore();
  return (
    <Link
      title={`Show ${distinctNameOf(component)} #${component.id}`}
      inRow={inRow}
      onClick={() => store.showComponent(component)}
    >
      {children ?? shortTypeName(distinctNameOf(component))}
    </Link>
  );
}

/** Plain text once the batch is no longer held. */
export function BatchLink({ number, render, inRow }: { number: number; render?: number; inRow?: boolean }): VNode {
  const store = useStore();
  if (!store.recording.batch(number)) return <>batch {number}</>;
  return (
    <Link inRow={inRow} onClick={() => store.showBatch(number, render)}>
      batch {number}
    </Link>
  );
}

import type { ComponentChildren, FunctionComponent } from 'preact';
import type { Store } from '../state/store.ts';

export interface ViewProps {
  /** False only for a view that stays mounted, while it is behind another. */
  isShown: boolean;
}

/** A tab of the toolbar, and what the panel shows under it. */
export interface View {
  id: string;
  label: string;
  Component: FunctionComponent<ViewProps>;
  /** Follows the label. */
  badge?: (store: Store) => ComponentChildren;
  /** Without it, the view is always available. */
  isAvailable?: (store: Store) => boolean;
  /** Hidden and not unmounted behind another view, so that it keeps its state and scroll position. */
  staysMounted?: boolean;
}

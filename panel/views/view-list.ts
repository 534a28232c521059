import type { Store } from '../state/store.ts';
import { batchesView } from './batches/batches-view.tsx';
import { cascadesView } from './cascades/cascades-view.tsx';
import { compareView } from './compare/compare-view.tsx';
import { componentsView } from './components/components-view.tsx';
import { findingsView } from './findings/findings-view.tsx';
import { interactionsView } from './interactions/interactions-view.tsx';
import { profilerView } from './profiler/profiler-view.tsx';
import type { View } from './view.ts';

/** In the order of their tabs. */
const VIEWS: readonly View[] = [
  interactionsView,
  componentsView,
  batchesView,
  cascadesView,
  profilerView,
  findingsView,
  compareView,
];

export const availableViews = (store: Store): View[] => VIEWS.filter((view) => view.isAvailable?.(store) ?? true);

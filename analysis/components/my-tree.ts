import type { Component } from '../../recording/model.ts';
import { ancestorsOf, type TreeRow } from '../../recording/tree.ts';

/** Whether a component has a row of its own, or is folded into the nearest above it that has. */
export type IsShown = (component: Component) => boolean;

/** The component itself, or the one that it is folded into. */
export const nearestShown = (component: Component, isShown: IsShown): Component | undefined =>
  isShown(component) ? component : [...ancestorsOf(component)].find(isShown);

export interface MyRow extends TreeRow {
  /** How many components between it and the next rows are folded away. */
  folded?: number;
}

/** The rows that are shown. The children of a folded component take its place. */
export function myTree(rows: readonly TreeRow[], isShown: IsShown): MyRow[] {
  const shown: MyRow[] = [];
  const shownAbove: (MyRow | undefined)[] = [];
  for (const { component, depth } of rows) {
    const above = shownAbove[depth];
    const row = isShown(component) ? { component, depth: above ? above.depth + 1 : 0, folded: 0 } : undefined;
    if (row) shown.push(row);
    else if (above) above.folded = (above.folded ?? 0) + 1;
    shownAbove[depth + 1] = row ?? above;
  }
  return shown;
}

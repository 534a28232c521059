import { componentMatcher } from '../../analysis/batch-filter.ts';
import { isWrapper } from '../../analysis/wrappers.ts';
import type { Component } from '../../recording/model.ts';
import type { TreeRow } from '../../recording/tree.ts';
import type { Row } from '../widgets/row-list.tsx';

export interface ComponentRow extends Row {
  component: Component;
  depth: number;
  isMatch: boolean;
}

export interface TreeOptions {
  query: string;
  showWrappers: boolean;
  closed: ReadonlySet<Component>;
  /** Shown even if it is a wrapper. */
  selected?: Component;
}

/** The children of a folded wrapper take its place. */
function withoutWrappers(tree: readonly TreeRow[], isKept: (component: Component) => boolean): TreeRow[] {
  const shownAbove: number[] = [];
  return tree.flatMap(({ component, depth }) => {
    const shownDepth = depth ? (shownAbove[depth - 1] ?? 0) : 0;
    const isShown = !isWrapper(component) || isKept(component);
    shownAbove[depth] = shownDepth + Number(isShown);
    return isShown ? { component, depth: shownDepth } : [];
  });
}

function matchesAndAncestors(tree: TreeRow[], matches: (component: Component) => boolean): TreeRow[] {
  let wantedAbove = 0;
  const kept = tree.toReversed().filter(({ component, depth }) => {
    const isKept = depth < wantedAbove || matches(component);
    if (isKept) wantedAbove = depth;
    return isKept;
  });
  return kept.reverse();
}

/** The rows of the Components view. A search shows its matches, wherever they are folded, under their ancestors. */
export function componentRows(
  tree: readonly TreeRow[],
  { query, showWrappers, closed, selected }: TreeOptions,
): ComponentRow[] {
  const matches = query ? componentMatcher(query) : () => false;
  let shown = withoutWrappers(tree, (component) => showWrappers || component === selected || matches(component));
  if (query) shown = matchesAndAncestors(shown, matches);

  const rows: ComponentRow[] = [];
  let closedDepth = Infinity;
  shown.forEach(({ component, depth }, index) => {
    if (depth > closedDepth) return;
    const hasChildren = (shown[index + 1]?.depth ?? 0) > depth;
    const isOpen = hasChildren && !query ? !closed.has(component) : undefined;
    closedDepth = isOpen === false ? depth : Infinity;
    const isMatch = matches(component);
    rows.push({
      key: component.id,
      component,
      depth,
      isOpen,
      isMatch,
      class: query && !isMatch ? 'is-context' : undefined,
    });
  });
  return rows;
}

import { isWrapper } from '../../../analysis/components/wrappers.ts';
import { searchable, searchMatcher, type Searchable } from '../../../analysis/search/batch-filter.ts';
import { cached } from '../../../common/cached.ts';
import type { Component } from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { TreeCache, type Branch } from '../../../recording/tree-cache.ts';
import type { Row } from '../../widgets/row-list.tsx';

export interface ComponentRow extends Row {
  component: Component;
  depth: number;
  isMatch: boolean;
}

/** It holds all that a pass over the tree reads, since following references is what makes such a pass slow. */
interface Node extends Branch, Searchable {
  isWrapper: boolean;
  /** Used again by each pass. */
  row: ComponentRow;
}

export interface TreeOptions {
  query: string;
  showWrappers: boolean;
  closed: ReadonlySet<Component>;
  /** Shown even if it is a wrapper. */
  selected?: Component;
}

export function treeOf(recording: Recording): TreeCache<Node> {
  const names = new Map<string, string>();
  return new TreeCache(recording, (component, depth) => {
    const { id, name, key } = searchable(component);
    const row = { key: id, component, depth, isMatch: false, isOpen: undefined, class: undefined };
    return {
      component,
      depth,
      size: 1,
      id,
      name: cached(names, name, () => name),
      key,
      isWrapper: isWrapper(component),
      row,
    };
  });
}

const HIDDEN = 0;
const ANCESTOR = 1;
const MATCH = 2;

function search(tree: readonly Node[], query: string): Uint8Array {
  const matches = searchMatcher(query);
  const marks = new Uint8Array(tree.length);
  let wantedAbove = 0;
  for (let index = tree.length - 1; index >= 0; index--) {
    const node = tree[index];
    if (!node) continue;
    if (matches(node)) marks[index] = MATCH;
    else if (node.depth < wantedAbove) marks[index] = ANCESTOR;
    if (marks[index] !== HIDDEN) wantedAbove = node.depth;
  }
  return marks;
}

/**
 * The rows of the Components view. The children of a folded wrapper take its place. A search shows its matches,
 * wherever they are folded, under their ancestors.
 */
export function componentRows(
  tree: readonly Node[],
  { query, showWrappers, closed, selected }: TreeOptions,
): { rows: ComponentRow[]; matchCount: number } {
  const marks = query ? search(tree, query) : undefined;
  const rows: ComponentRow[] = [];
  const shownAbove = [0];
  let matchCount = 0;
  for (let index = 0; index < tree.length; index++) {
    const node = tree[index];
    if (!node) continue;
    const mark = marks?.[index];
    if (mark === HIDDEN) {
      index += node.size - 1;
      continue;
    }
    const { row } = node;
    const depth = shownAbove[node.depth] ?? 0;
    const isShown = !node.isWrapper || showWrappers || mark === MATCH || node.component === selected;
    shownAbove[node.depth + 1] = depth + Number(isShown);
    if (!isShown) continue;
    const above = rows.at(-1);
    if (above && !marks && depth > above.depth) {
      above.isOpen ??= !closed.has(above.component);
      if (!above.isOpen) {
        index += node.size - 1;
        continue;
      }
    }
    row.depth = depth;
    row.isOpen = undefined;
    row.isMatch = mark === MATCH;
    row.class = mark === ANCESTOR ? 'is-context' : undefined;
    if (row.isMatch) matchCount++;
    rows.push(row);
  }
  return { rows, matchCount };
}

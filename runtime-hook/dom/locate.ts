import type { Place } from '../../protocol/page-commands.ts';
import type { Source } from '../session/source.ts';
import { logicalChildren, logicalParent } from './logical-nodes.ts';

export function nodeAt(roots: Map<number, Node>, [root = -1, ...path]: Place): Node | undefined {
  let node = roots.get(root);
  for (const index of path) {
    if (!node) break;
    node = logicalChildren(node)[index];
  }
  return node;
}

export interface Located {
  source: Source;
  place: Place;
}

/** Gives a function that finds the root above a node of Blazor's, and the way down from it. */
export function locator(sources: readonly Source[]): (node: Node) => Located | undefined {
  const roots = new Map<Node, { source: Source; id: number }>();
  for (const source of sources) {
    for (const [id, node] of source.roots.nodes()) roots.set(node, { source, id });
  }
  return (node) => {
    const path: number[] = [];
    for (let each: Node | undefined = node; each;) {
      const root = roots.get(each);
      if (root) return { source: root.source, place: [root.id, ...path.reverse()] };
      const parent = logicalParent(each);
      const index: number = parent ? logicalChildren(parent).indexOf(each) : -1;
      path.push(index);
      each = index < 0 ? undefined : parent;
    }
    return undefined;
  };
}

/** For any node. Those inside a markup block, and those that scripts added, count as the nearest of Blazor's around them. */
export function locateNearest(sources: readonly Source[], node: Node): Located | undefined {
  const locate = locator(sources);
  for (let each: Node | null = node; each; each = each instanceof ShadowRoot ? each.host : each.parentNode) {
    const found = locate(each);
    if (found) return found;
  }
  return undefined;
}

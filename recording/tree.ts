import { nodesOf, type Content } from './content.ts';
import type { Moment } from './history.ts';
import { isAlive, parentOf, componentById, type Component } from './model.ts';
import type { Recording } from './recording.ts';

export interface TreeRow {
  component: Component;
  depth: number;
}

const FEW_NODES = 8;
const NO_IDS: readonly number[] = [];
const idsByContent = new WeakMap<Content, readonly number[]>();

/** Most components are leaves, for which remembering would cost more than looking. */
export function childIds(content: Content): readonly number[] {
  const known = idsByContent.get(content);
  if (known) return known;
  const nodes = nodesOf(content);
  let found: Set<number> | undefined;
  for (const node of nodes) if (node.kind === 'component') found = (found ?? new Set<number>()).add(node.component);
  const ids = found ? [...found] : NO_IDS;
  if (nodes.length > FEW_NODES) idsByContent.set(content, ids);
  return ids;
}

/** The component that a node of `parent` stands for. Checking the parent keeps a forged recording from making a loop. */
export function childOf(parent: Component, id: number, moment: Moment): Component | undefined {
  const child = componentById(parent, id);
  return child?.info.parent === parent.info.id && isAlive(child, moment) ? child : undefined;
}

/** In page order. */
export function childrenAt(parent: Component, moment: Moment): Component[] {
  const content = parent.outputs.at(moment)?.content;
  const children: Component[] = [];
  for (const id of content?.length ? childIds(content) : NO_IDS) {
    const child = childOf(parent, id, moment);
    if (child) children.push(child);
  }
  return children;
}

export const rootsAt = (recording: Recording, moment: Moment): Component[] =>
  recording.renderersAt(moment).flatMap(({ roots }) => roots.aliveAt(moment));

/** Parents first, in page order. */
export function rowsBelow(roots: Component[], childrenOf: (parent: Component) => Component[]): TreeRow[] {
  const rows: TreeRow[] = [];
  const stack = roots.map((component) => ({ component, depth: 0 })).reverse();
  for (let row = stack.pop(); row; row = stack.pop()) {
    rows.push(row);
    for (const component of childrenOf(row.component).reverse()) stack.push({ component, depth: row.depth + 1 });
  }
  return rows;
}

/** The interactive components. */
export const treeAt = (recording: Recording, moment: Moment): TreeRow[] =>
  rowsBelow(rootsAt(recording, moment), (parent) => childrenAt(parent, moment));

/** From the parent up to the root. */
export function ancestorsOf(component: Component, above = parentOf): Set<Component> {
  const ancestors = new Set<Component>();
  for (let next = above(component); next && !ancestors.has(next); next = above(next)) ancestors.add(next);
  return ancestors;
}

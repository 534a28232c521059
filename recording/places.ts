import { memoised } from '../common/cached.ts';
import type { Place } from '../protocol/page-commands.ts';
import type { Content, ContentNode } from './content.ts';
import type { Moment } from './history.ts';
import { isAlive, parentOf, type Component, type Renderer } from './model.ts';
import { childOf } from './tree.ts';

// A recorded node and a node on the page are the same when the same indexes lead to both from their root.

interface Step {
  index: number;
  above?: Step;
}

const contentAt = (component: Component, moment: Moment): Content => component.outputs.at(moment)?.content ?? [];

/** By node, and for a child component also by its id. */
const stepsIn = memoised((content: Content) => {
  const steps = new Map<ContentNode | number, Step>();
  const stack: [Content, Step | undefined][] = [[content, undefined]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [nodes, above] = next;
    nodes.forEach((node, index) => {
      const step = { index, above };
      steps.set(node, step);
      if (node.kind === 'component') steps.set(node.component, step);
      if (node.kind === 'element') stack.push([node.children, step]);
    });
  }
  return steps;
});

/** Of a component, or of one of its nodes. Undefined for what is not on the page at that moment. */
export function placeOf(component: Component, moment: Moment, node?: ContentNode): Place | undefined {
  const path: number[] = [];
  /** Adds the indexes from a node, or a child with this id, up to its holder. False when the holder lacks it. */
  const climb = (holder: Component, wanted: ContentNode | number): boolean => {
    const first = stepsIn(contentAt(holder, moment)).get(wanted);
    for (let step = first; step; step = step.above) path.push(step.index);
    return !!first;
  };
  if (!isAlive(component, moment)) return undefined;
  if (node && !climb(component, node)) return undefined;

  let root = component;
  // In a forged recording the parents can make a loop.
  let levelsLeft = component.renderer.components.size;
  for (let parent = parentOf(root); parent; parent = parentOf(root)) {
    levelsLeft--;
    if (levelsLeft < 0 || !climb(parent, root.info.id)) return undefined;
    root = parent;
  }
  return [root.info.id, ...path.reverse()];
}

export interface AtPlace {
  component: Component;
  /** Absent when the place is the component itself. */
  node?: ContentNode;
}

/** What is at a place. One that leads on into a markup block gives the block. */
export function atPlace(renderer: Renderer, [root = -1, ...path]: Place, moment: Moment): AtPlace | undefined {
  let component = renderer.components.get(root);
  let node: ContentNode | undefined;
  for (const index of path) {
    if (!component || node?.kind === 'markup') break;
    if (node && node.kind !== 'element') return undefined;
    const siblings: Content = node ? node.children : contentAt(component, moment);
    node = siblings[index];
    if (!node) return undefined;
    if (node.kind === 'component') {
      component = childOf(component, node.component, moment);
      node = undefined;
    }
  }
  return component && { component, node };
}

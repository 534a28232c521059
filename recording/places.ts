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
  const climb = (holder: Component, wanted: ContentNode | number): boolean => {
    const first = stepsIn(holder.outputs.at(moment)?.content ?? []).get(wanted);
    for (let step = first; step; step = step.above) path.push(step.index);
    return !!first;
  };
  if (!isAlive(component, moment) || (node && !climb(component, node))) return undefined;
  let root = component;
  for (let parent, left = component.renderer.components.size; (parent = parentOf(root)); root = parent)
    if (--left < 0 || !climb(parent, root.info.id)) return undefined;
  return [root.info.id, ...path.reverse()];
}

export interface Found {
  component: Component;
  /** Absent when the place is the component itself. */
  node?: ContentNode;
}

/** What is at a place. One that leads on into a markup block gives the block. */
export function atPlace(renderer: Renderer, [root = -1, ...path]: Place, moment: Moment): Found | undefined {
  let component = renderer.components.get(root);
  let node: ContentNode | undefined;
  for (const index of path) {
    if (!component || node?.kind === 'markup') break;
    node = (node ? (node.kind === 'element' ? node.children : []) : (component.outputs.at(moment)?.content ?? []))[
      index
    ];
    if (!node) return undefined;
    if (node.kind === 'component') {
      component = childOf(component, node.component, moment);
      node = undefined;
    }
  }
  return component && { component, node };
}

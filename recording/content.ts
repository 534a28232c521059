import type { AttributeFrame, Frame } from '../protocol/frames.ts';

export interface ElementNode {
  kind: 'element';
  name: string;
  attributes: Map<string, AttributeFrame>;
  children: ContentNode[];
}

/** One of Blazor's logical children. A child component is a leaf: its content is its own. */
export type ContentNode =
  ElementNode | { kind: 'text' | 'markup'; text: string } | { kind: 'component'; component: number; name?: string };

/** What one component has put on the page. Never changed once built, so that renders share what they leave alone. */
export type Content = readonly ContentNode[];

/** The index after a frame's subtree. A frame that was never closed has length 0. */
export function endOf(frame: Frame, index: number): number {
  const length = 'length' in frame ? Math.max(frame.length, 1) : 1;
  return index + length;
}

/** The nodes that frames describe. Regions leave no node. `onNode` is told the frame that each node came from. */
export function contentOf(
  frames: readonly Frame[],
  onNode?: (node: ContentNode, index: number) => void,
): ContentNode[] {
  const content: ContentNode[] = [];
  const open: { element: ElementNode; end: number }[] = [];
  for (let index = 0; index < frames.length; index++) {
    const frame = frames[index];
    if (!frame) break;
    while ((open.at(-1)?.end ?? Infinity) <= index) open.pop();
    const parent = open.at(-1)?.element;
    const add = (node: ContentNode): void => {
      const siblings = parent?.children ?? content;
      siblings.push(node);
      onNode?.(node, index);
    };
    if (frame.type === 'Attribute') {
      parent?.attributes.set(frame.name, frame);
    } else if (frame.type === 'Text' || frame.type === 'Markup') {
      add({ kind: frame.type === 'Text' ? 'text' : 'markup', text: frame.text });
    } else if (frame.type === 'Element') {
      const element: ElementNode = { kind: 'element', name: frame.name, attributes: new Map(), children: [] };
      add(element);
      open.push({ element, end: endOf(frame, index) });
    } else if (frame.type === 'Component') {
      add({ kind: 'component', component: frame.component, name: frame.name });
      // Its parameters follow it, and must not be taken for attributes of the element around it.
      index = endOf(frame, index) - 1;
    }
  }
  return content;
}

/** Every node, in page order. */
export function nodesOf(content: Content): ContentNode[] {
  const nodes: ContentNode[] = [];
  const stack = [...content].reverse();
  for (let node = stack.pop(); node; node = stack.pop()) {
    nodes.push(node);
    if (node.kind !== 'element') continue;
    for (const child of node.children.toReversed()) stack.push(child);
  }
  return nodes;
}

/** `@bind` writes what the user typed into these attributes' frames, and no edit tells of it. */
const BOUND = new Set(['value', 'checked']);

function signature(node: ContentNode): string {
  if (node.kind === 'component') return `component ${node.component}`;
  if (node.kind !== 'element') return `${node.kind} ${node.text}`;
  const attributes = [...node.attributes.values()].filter(({ name }) => !BOUND.has(name));
  const texts = attributes.map(({ name, text }) => JSON.stringify([name, text])).sort();
  return `element ${node.name} ${node.children.length} ${texts.join()}`;
}

export function sameContent(a: Content, b: Content): boolean {
  const left = nodesOf(a).map(signature);
  const right = nodesOf(b).map(signature);
  return left.length === right.length && left.every((text, index) => text === right[index]);
}

import type { Tag } from '../../../../protocol/page-styles.ts';
import type { ContentNode, ElementNode } from '../../../../recording/content.ts';
import type { Moment } from '../../../../recording/history.ts';
import { isAlive, type Component, type Page, type RecordedStyles } from '../../../../recording/model.ts';
import { childOf } from '../../../../recording/tree.ts';
import { appendElement, appendMarkup, setAttribute } from './safe-dom.ts';

const MOST_NODES = 30_000;

/** The element of that name that every document has already. */
function existingElement(document: Document, name: string): Element | undefined {
  if (name === 'html') return document.documentElement;
  if (name === 'head') return document.head;
  if (name === 'body') return document.body;
  return undefined;
}

/** Rebuilds the elements around a root, sharing those that the root before it had too. */
function buildSurroundings(document: Document, around: Tag[], byPath: Map<string, Element>): Element {
  let parent: Element = document.body;
  around.forEach(({ name, attributes }, depth) => {
    const path = JSON.stringify(around.slice(0, depth + 1));
    parent = byPath.get(path) ?? existingElement(document, name) ?? appendElement(parent, name);
    byPath.set(path, parent);
    for (const [attribute, value] of attributes) setAttribute(parent, attribute, value);
  });
  return parent;
}

/** Each root with the element to build it in, in the order in which the page had them. */
function placeRoots(
  document: Document,
  roots: Component[],
  styles: RecordedStyles | undefined,
): { root: Component; parent: Element }[] {
  const recorded = styles?.roots ?? [];
  const positionOf = (root: Component): number =>
    recorded.findIndex(({ renderer, component }) => renderer === root.renderer.info.id && component === root.info.id);
  const byPath = new Map<string, Element>();
  return roots
    .toSorted((a, b) => positionOf(a) - positionOf(b))
    .map((root) => {
      const around = recorded[positionOf(root)]?.around ?? [];
      return { root, parent: buildSurroundings(document, around, byPath) };
    });
}

/** A node to build, or something to do once all that was pushed after it is built. */
type Step = { node: ContentNode; owner: Component; parent: Element } | (() => void);

export interface BuiltPage {
  /** The first and last DOM node of each wanted node. */
  places: Map<ContentNode, [Node, Node]>;
  isCut: boolean;
}

/** Fills a document with what a page's components had rendered at a moment. */
export function buildPage(
  document: Document,
  page: Page,
  roots: Component[],
  styles: RecordedStyles | undefined,
  moment: Moment,
  wanted: Set<ContentNode>,
): BuiltPage {
  const places: BuiltPage['places'] = new Map();
  const stack: Step[] = [];
  const seen = new Set<Component>();

  function pushContent(owner: Component | undefined, parent: Element): void {
    if (!owner || seen.has(owner)) return;
    seen.add(owner);
    const content = owner.outputs.at(moment)?.content ?? [];
    for (const node of content.toReversed()) stack.push({ node, owner, parent });
  }

  function notePlaceOnceBuilt(node: ContentNode, parent: Element): void {
    const previous = parent.lastChild;
    stack.push(() => {
      const first = previous ? previous.nextSibling : parent.firstChild;
      if (first && parent.lastChild) places.set(node, [first, parent.lastChild]);
    });
  }

  function buildElement({ name, attributes, children }: ElementNode, owner: Component, parent: Element): void {
    const element = appendElement(parent, name);
    for (const attribute of attributes.values()) {
      if (attribute.text !== undefined) setAttribute(element, attribute.name, attribute.text);
    }
    // These take their value as a property, and a select only once it has its options.
    const value = /^(select|textarea)$/.test(element.localName) ? attributes.get('value')?.text : undefined;
    if (value !== undefined) stack.push(() => ((element as HTMLSelectElement).value = value));
    for (const child of children.toReversed()) stack.push({ node: child, owner, parent: element });
  }

  function buildNode(node: ContentNode, owner: Component, parent: Element): void {
    if (wanted.has(node)) notePlaceOnceBuilt(node, parent);
    if (node.kind === 'component') pushContent(childOf(owner, node.component, moment), parent);
    else if (node.kind === 'element') buildElement(node, owner, parent);
    else if (node.kind === 'text') parent.append(node.text);
    else appendMarkup(parent, node.text);
  }

  const shownRoots = roots.filter((root) => root.renderer.page === page && isAlive(root, moment));
  for (const { root, parent } of placeRoots(document, shownRoots, styles).reverse()) pushContent(root, parent);

  for (let count = 0; count < MOST_NODES; count++) {
    const step = stack.pop();
    if (!step) break;
    if (typeof step === 'function') step();
    else buildNode(step.node, step.owner, step.parent);
  }
  return { places, isCut: stack.length > 0 };
}

import type { Tag } from '../../../../protocol/page-styles.ts';
import type { ContentNode } from '../../../../recording/content.ts';
import type { Moment } from '../../../../recording/history.ts';
import { isAlive, type Component, type Page, type RecordedStyles } from '../../../../recording/model.ts';
import { childOf } from '../../../../recording/tree.ts';

/** Nothing may be fetched. The frame's sandbox, which lacks `allow-scripts`, is what stops scripts. */
export const EMPTY_PAGE = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'"><meta http-equiv="x-dns-prefetch-control" content="off">`;

/** These can reach the network in ways that a policy does not cover, or hold a document of their own. */
const LEFT_OUT = /^(script|link|meta|base|iframe|frame|object|embed|portal|fencedframe|noscript|template)$/i;
const LINKS = /^(href|action|formaction|ping|attributionsrc|autofocus)$/i;
const [HTML, SVG, MATH] = ['1999/xhtml', '2000/svg', '1998/Math/MathML'].map((path) => `http://www.w3.org/${path}`);
const MOST_NODES = 30_000;

function setAttribute(element: Element, name: string, value: string): void {
  try {
    if (LINKS.test(name) && element.localName !== 'use') element.setAttribute(name, '');
    else element.setAttribute(name, value);
  } catch {
    // A name that no page could have had.
  }
}

function createElement(parent: Element, name: string): Element {
  const inherited = parent.localName === 'foreignObject' ? HTML : parent.namespaceURI;
  const namespace = (name === 'svg' ? SVG : name === 'math' ? MATH : inherited) ?? null;
  const isAllowed = /^[a-z][\w.-]*$/i.test(name) && !LEFT_OUT.test(name);
  const element = parent.ownerDocument.createElementNS(
    namespace,
    !isAllowed ? 'template' : namespace === HTML ? name.toLowerCase() : name,
  );
  return parent.appendChild(element);
}

/** Parsed in a document with no window, which loads nothing, and cleaned before any of it joins the frame. */
function appendMarkup(parent: Element, markup: string): void {
  const inert = parent.ownerDocument.implementation.createHTMLDocument();
  const range = inert.createRange();
  range.selectNodeContents(
    inert.body.appendChild(
      parent.namespaceURI === SVG ? inert.createElementNS(SVG, 'g') : inert.createElement(parent.localName),
    ),
  );
  const fragment = range.createContextualFragment(markup);
  for (const element of fragment.querySelectorAll('*')) {
    if (LEFT_OUT.test(element.localName)) element.remove();
    else
      for (const { name, localName } of [...element.attributes])
        if (LINKS.test(localName)) setAttribute(element, name, element.getAttribute(name) ?? '');
  }
  parent.append(fragment);
}

/** Rebuilds the elements around a root, sharing those that the root before it had too. */
function placeFor(document: Document, around: Tag[], made: Map<string, Element>): Element {
  let parent: Element = document.body;
  around.forEach(({ name, attributes }, depth) => {
    const path = JSON.stringify(around.slice(0, depth + 1));
    const own =
      name === 'html'
        ? document.documentElement
        : name === 'head'
          ? document.head
          : name === 'body'
            ? document.body
            : undefined;
    parent = made.get(path) ?? own ?? createElement(parent, name);
    made.set(path, parent);
    for (const [attribute, value] of attributes) setAttribute(parent, attribute, value);
  });
  return parent;
}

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
  look: RecordedStyles | undefined,
  moment: Moment,
  wanted: Set<ContentNode>,
): BuiltPage {
  const places: BuiltPage['places'] = new Map();
  const stack: ({ node: ContentNode; owner: Component; parent: Element } | (() => void))[] = [];
  const seen = new Set<Component>();
  const enter = (owner: Component | undefined, parent: Element): void => {
    if (!owner || seen.has(owner)) return;
    seen.add(owner);
    for (const node of (owner.outputs.at(moment)?.content ?? []).toReversed()) stack.push({ node, owner, parent });
  };

  const known = (root: Component): number =>
    look?.roots.findIndex(
      ({ renderer, component }) => renderer === root.renderer.info.id && component === root.info.id,
    ) ?? -1;
  const made = new Map<string, Element>();
  const placed = roots
    .filter((root) => root.renderer.page === page && isAlive(root, moment))
    .sort((a, b) => known(a) - known(b));
  const parents = placed.map((root) => placeFor(document, look?.roots[known(root)]?.around ?? [], made));
  for (let index = placed.length - 1; index >= 0; index--) enter(placed[index], parents[index] ?? document.body);

  let left = MOST_NODES;
  for (let step; left > 0 && (step = stack.pop()); left--) {
    if (typeof step === 'function') {
      step();
      continue;
    }
    const { node, owner, parent } = step;
    const previous = parent.lastChild;
    if (wanted.has(node))
      stack.push(() => {
        const first = previous ? previous.nextSibling : parent.firstChild;
        if (first && parent.lastChild) places.set(node, [first, parent.lastChild]);
      });
    if (node.kind === 'component') enter(childOf(owner, node.component, moment), parent);
    else if (node.kind === 'text') parent.append(node.text);
    else if (node.kind !== 'element') appendMarkup(parent, node.text);
    else {
      const element = createElement(parent, node.name);
      for (const { name, text } of node.attributes.values()) if (text !== undefined) setAttribute(element, name, text);
      const value = /^(select|textarea)$/.test(element.localName) ? node.attributes.get('value')?.text : undefined;
      if (value !== undefined) stack.push(() => ((element as HTMLSelectElement).value = value));
      for (const child of node.children.toReversed()) stack.push({ node: child, owner, parent: element });
    }
  }
  return { places, isCut: stack.length > 0 };
}

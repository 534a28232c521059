/** Nothing may be fetched. The frame's sandbox, which lacks `allow-scripts`, is what stops scripts. */
const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'";
const HEAD_TAGS = [
  `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
  '<meta http-equiv="x-dns-prefetch-control" content="off">',
];
export const EMPTY_PAGE = `<!doctype html>${HEAD_TAGS.join('')}`;

/** These can reach the network in ways that a policy does not cover, or hold a document of their own. */
const LEFT_OUT_ELEMENTS = /^(script|link|meta|base|iframe|frame|object|embed|portal|fencedframe|noscript|template)$/i;
const EMPTIED_ATTRIBUTES = /^(href|action|formaction|ping|attributionsrc|autofocus)$/i;

const HTML = 'http://www.w3.org/1999/xhtml';
const SVG = 'http://www.w3.org/2000/svg';
const MATH = 'http://www.w3.org/1998/Math/MathML';

export function setAttribute(element: Element, name: string, value: string): void {
  const isEmptied = EMPTIED_ATTRIBUTES.test(name) && element.localName !== 'use';
  try {
    element.setAttribute(name, isEmptied ? '' : value);
  } catch {
    // A name that no page could have had.
  }
}

function namespaceOf(parent: Element, name: string): string | null {
  if (name === 'svg') return SVG;
  if (name === 'math') return MATH;
  return parent.localName === 'foreignObject' ? HTML : parent.namespaceURI;
}

/** An element that is not allowed becomes a template, which shows nothing and loads nothing. */
function safeName(name: string, namespace: string | null): string {
  const isAllowed = /^[a-z][\w.-]*$/i.test(name) && !LEFT_OUT_ELEMENTS.test(name);
  if (!isAllowed) return 'template';
  return namespace === HTML ? name.toLowerCase() : name;
}

export function appendElement(parent: Element, name: string): Element {
  const namespace = namespaceOf(parent, name);
  const element = parent.ownerDocument.createElementNS(namespace, safeName(name, namespace));
  return parent.appendChild(element);
}

/** Parses markup as `parent` would, but in a document with no window, which loads nothing. */
function parseInert(parent: Element, markup: string): DocumentFragment {
  const inert = parent.ownerDocument.implementation.createHTMLDocument();
  const context = parent.namespaceURI === SVG ? inert.createElementNS(SVG, 'g') : inert.createElement(parent.localName);
  inert.body.append(context);
  const range = inert.createRange();
  range.selectNodeContents(context);
  return range.createContextualFragment(markup);
}

function clean(element: Element): void {
  if (LEFT_OUT_ELEMENTS.test(element.localName)) {
    element.remove();
    return;
  }
  for (const { name, localName } of [...element.attributes]) {
    if (EMPTIED_ATTRIBUTES.test(localName)) setAttribute(element, name, element.getAttribute(name) ?? '');
  }
}

/** The markup is cleaned before any of it joins the frame. */
export function appendMarkup(parent: Element, markup: string): void {
  const fragment = parseInert(parent, markup);
  for (const element of fragment.querySelectorAll('*')) clean(element);
  parent.append(fragment);
}

/** Leaves the head's policy and, while they are the same, the style sheets, which are slow to parse. */
function resetHead(document: Document, sheets: string[]): void {
  const styles = [...document.head.querySelectorAll('style[data-sheet]')];
  const isSame = styles.length === sheets.length && styles.every((style, index) => style.textContent === sheets[index]);
  for (const child of [...document.head.childNodes].slice(HEAD_TAGS.length)) {
    const isKept = isSame && styles.includes(child as Element);
    if (!isKept) child.remove();
  }
  if (isSame) return;
  for (const text of sheets) {
    const style = document.createElement('style');
    style.textContent = text;
    style.toggleAttribute('data-sheet');
    document.head.append(style);
  }
}

/** Makes a document the empty page again, with these style sheets. */
export function resetPage(document: Document, sheets: string[]): void {
  resetHead(document, sheets);
  document.body.replaceWith(document.createElement('body'));
  for (const { name } of [...document.documentElement.attributes]) document.documentElement.removeAttribute(name);
  document.body.inert = true;
}

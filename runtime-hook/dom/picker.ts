const SWALLOWED = [
  'pointerdown',
  'pointerup',
  'mousedown',
  'mouseup',
  'click',
  'dblclick',
  'auxclick',
  'touchstart',
  'touchend',
];
/** The click that follows the picking press must not reach the app either. */
const CLICK_FOLLOWS_MS = 100;

function coversPoint(node: Node, x: number, y: number): boolean {
  const range = new Range();
  range.selectNodeContents(node);
  const boxes = node instanceof Element ? node.getClientRects() : range.getClientRects();
  return [...boxes].some(({ left, right, top, bottom }) => x >= left && x <= right && y >= top && y <= bottom);
}

/** The browser's own hit test passes over texts, and over elements with `pointer-events: none`, as disabled ones often have. */
function deepestAt(start: Node, x: number, y: number): Node {
  const isPassedOver = (node: Node): boolean =>
    node instanceof Text ||
    (node instanceof Element &&
      !node.hasAttribute('data-renderscope') &&
      getComputedStyle(node).pointerEvents === 'none' &&
      getComputedStyle(node).visibility === 'visible');
  let node = start;
  for (
    let inner = [...node.childNodes].findLast((child) => coversPoint(child, x, y) && isPassedOver(child));
    inner;
    inner = [...node.childNodes].findLast((child) => coversPoint(child, x, y) && isPassedOver(child))
  )
    node = inner;
  return node;
}

export interface PickListener {
  hover(node: Node): void;
  /** With no node, the user has given up. */
  done(node?: Node): void;
}

/** Takes the pointer from the app until the user presses on something. Gives a function that ends it. */
export function startPicking(listener: PickListener): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal, passive: false };
  let hovered: Node | undefined;
  let isPressed = false;
  const nodeOf = (event: PointerEvent): Node =>
    deepestAt(event.composedPath()[0] as Node, event.clientX, event.clientY);

  addEventListener(
    'pointermove',
    (event) => {
      event.stopImmediatePropagation();
      const node = nodeOf(event);
      if (node !== hovered && !isPressed) listener.hover((hovered = node));
    },
    options,
  );
  addEventListener(
    'pointerdown',
    (event) => {
      if (isPressed) return;
      isPressed = true;
      listener.done(nodeOf(event));
    },
    options,
  );
  for (const name of ['pointerup', 'pointercancel'])
    addEventListener(name, () => isPressed && setTimeout(() => listening.abort(), CLICK_FOLLOWS_MS), options);
  addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'Escape') return;
      event.stopImmediatePropagation();
      listener.done();
    },
    options,
  );
  for (const name of SWALLOWED)
    addEventListener(
      name,
      (event) => {
        event.preventDefault();
        event.stopImmediatePropagation();
      },
      options,
    );
  return () => void (isPressed || listening.abort());
}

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
function isPassedOver(node: Node): boolean {
  if (node instanceof Text) return true;
  if (!(node instanceof Element) || node.hasAttribute('data-renderscope')) return false;
  const style = getComputedStyle(node);
  return style.pointerEvents === 'none' && style.visibility === 'visible';
}

/** Goes on from where the browser's hit test stopped. */
function deepestAt(start: Node, x: number, y: number): Node {
  let node = start;
  for (;;) {
    const inner = [...node.childNodes].findLast((child) => coversPoint(child, x, y) && isPassedOver(child));
    if (!inner) return node;
    node = inner;
  }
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

  function onMove(event: PointerEvent): void {
    event.stopImmediatePropagation();
    const node = nodeOf(event);
    if (node === hovered || isPressed) return;
    hovered = node;
    listener.hover(node);
  }

  function onPress(event: PointerEvent): void {
    if (isPressed) return;
    isPressed = true;
    listener.done(nodeOf(event));
  }

  function onRelease(): void {
    if (isPressed) setTimeout(() => listening.abort(), CLICK_FOLLOWS_MS);
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return;
    event.stopImmediatePropagation();
    listener.done();
  }

  function swallow(event: Event): void {
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  addEventListener('pointermove', onMove, options);
  addEventListener('pointerdown', onPress, options);
  for (const name of ['pointerup', 'pointercancel']) addEventListener(name, onRelease, options);
  addEventListener('keydown', onKey, options);
  for (const name of SWALLOWED) addEventListener(name, swallow, options);
  return () => {
    // After a press, the release ends the listening.
    if (!isPressed) listening.abort();
  };
}

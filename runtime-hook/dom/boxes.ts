import { visibleNodes } from './logical-nodes.ts';

const MOST_BOXES = 300;

function boxOf(node: Node): DOMRect {
  const box = node instanceof Element ? node.getBoundingClientRect() : undefined;
  if (box?.width || box?.height) return box;
  // A text, or an element with `display: contents`.
  const range = new Range();
  range.selectNodeContents(node);
  return range.getBoundingClientRect();
}

/** Where a node of Blazor's shows. A component has a box for each of its top nodes. */
export const boxesOf = (node: Node): DOMRect[] =>
  visibleNodes(node)
    .slice(0, MOST_BOXES)
    .map(boxOf)
    .filter(({ width, height }) => width || height);

export function enclosingBox(boxes: DOMRect[]): DOMRect | undefined {
  if (!boxes.length) return undefined;
  const edge = (side: 'left' | 'top' | 'right' | 'bottom'): number[] => boxes.map((box) => box[side]);
  const x = Math.min(...edge('left'));
  const y = Math.min(...edge('top'));
  return new DOMRect(x, y, Math.max(...edge('right')) - x, Math.max(...edge('bottom')) - y);
}

export const isInViewport = (box: DOMRect): boolean =>
  box.bottom > 0 && box.right > 0 && box.top < innerHeight && box.left < innerWidth;

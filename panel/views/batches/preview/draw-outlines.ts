import type { Effect } from '../../../../analysis/diff/explain-edits.ts';

/** The page's colours are its own, so these must stand out on any of them. */
const COLOURS: Record<Effect, string> = {
  inserted: '#1e9e4a',
  removed: '#e5372e',
  changed: '#e09400',
  moved: '#1a8fe0',
  step: '#80868b',
};
const LINE_STYLES: Record<Effect, string> = {
  inserted: 'solid',
  removed: 'dashed',
  changed: 'solid',
  moved: 'dotted',
  step: 'solid',
};
const MOST_OUTLINES = 400;

export interface Outline {
  nodes: [first: Node, last: Node];
  effect: Effect;
  isActive: boolean;
}

function createBox(document: Document, { effect, isActive }: Outline, { x, y, width, height }: DOMRect): HTMLElement {
  const colour = COLOURS[effect];
  const thickness = isActive ? 4 : 2;
  const alpha = isActive ? '33' : '11';
  const box = document.createElement('div');
  box.dataset.effect = effect;
  box.toggleAttribute('data-active', isActive);
  box.style.cssText = [
    'all:initial',
    'position:absolute',
    'z-index:2147483647',
    `left:${x}px`,
    `top:${y}px`,
    `width:${width}px`,
    `height:${height}px`,
    `outline:${thickness}px ${LINE_STYLES[effect]} ${colour}`,
    `background:${colour}${alpha}`,
  ].join(';');
  return box;
}

/** Draws boxes over a preview's document, and gives the box to bring into view. */
export function drawOutlines(document: Document, outlines: Outline[]): DOMRect | undefined {
  document.querySelector('renderscope-outlines')?.remove();
  const layer = document.createElement('renderscope-outlines');
  const { scrollX = 0, scrollY = 0 } = document.defaultView ?? {};
  let focus: DOMRect | undefined;
  const activeFirst = outlines.toSorted((a, b) => Number(b.isActive) - Number(a.isActive));
  for (const outline of activeFirst.slice(0, MOST_OUTLINES)) {
    const [first, last] = outline.nodes;
    const range = document.createRange();
    range.setStartBefore(first);
    range.setEndAfter(last);
    const { x, y, width, height } = range.getBoundingClientRect();
    if (!width && !height) continue;
    const area = new DOMRect(x + scrollX, y + scrollY, width, height);
    layer.append(createBox(document, outline, area));
    focus ??= area;
  }
  layer.style.cssText = 'all:initial;position:absolute;left:0;top:0;pointer-events:none';
  document.documentElement.append(layer);
  return focus;
}

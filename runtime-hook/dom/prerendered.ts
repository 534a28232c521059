import { visibleNodes, logicalChildren } from './logical-nodes.ts';

const LONGEST = 20_000;

/** What the server put in a root before it became interactive: its text, with `<name` where each element begins. */
export function prerenderedIn(root: Node): string {
  let text = '';
  const stack = logicalChildren(root).flatMap(visibleNodes).reverse();
  while (stack.length && text.length < LONGEST) {
    const node = stack.pop();
    if (node instanceof Text) text += node.data.replace(/\s+/g, ' ');
    if (!(node instanceof Element)) continue;
    text += ` <${node.localName} `;
    stack.push(new Text(' '));
    for (let child = node.lastChild; child; child = child.previousSibling) stack.push(child);
  }
  return text.slice(0, LONGEST).trim();
}

import { printable, shorten } from '../../common/quote.ts';
import type { Content, ContentNode } from '../../recording/content.ts';

const NODES_SEARCHED = 40;
const LONGEST = 24;

/** The first text in some content, which tells a thing from its siblings. Markup is not parsed, and so is passed over. */
export function firstText(content: Content): string | undefined {
  const stack: ContentNode[] = content.slice(0, NODES_SEARCHED).reverse();
  for (let searched = 0; searched < NODES_SEARCHED; searched++) {
    const node = stack.pop();
    if (!node) break;
    if (node.kind === 'element') stack.push(...node.children.slice(0, NODES_SEARCHED).reverse());
    else if (node.kind === 'text' && node.text.trim()) return node.text;
  }
  return undefined;
}

/** Its beginning, to show. */
export function firstWords(content: Content): string | undefined {
  const text = firstText(content);
  return text && printable(shorten(text.trim(), LONGEST));
}

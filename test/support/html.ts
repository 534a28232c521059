import { parseFragment, serialize, type DefaultTreeAdapterTypes } from 'parse5';

/** One spelling for equal markup: parsed, without comments, and with sorted attributes. */
export function canonical(html: string): string {
  const fragment = parseFragment(html);
  const stack: DefaultTreeAdapterTypes.ParentNode[] = [fragment];
  for (let node = stack.pop(); node; node = stack.pop()) {
    node.childNodes = node.childNodes.filter((child) => child.nodeName !== '#comment');
    for (const child of node.childNodes) {
      if (!('attrs' in child)) continue;
      child.attrs.sort((a, b) => a.name.localeCompare(b.name));
      stack.push(child);
    }
  }
  return serialize(fragment);
}

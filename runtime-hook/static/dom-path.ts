import type { DomPath } from '../../protocol/page-commands.ts';

const childrenNamed = (parent: Element, tag: string): Element[] =>
  [...parent.children].filter(({ localName }) => localName === tag);

export function pathOf(element: Element): DomPath {
  const steps: string[] = [];
  for (let each = element; each.parentElement; each = each.parentElement)
    steps.unshift(`${each.localName} ${childrenNamed(each.parentElement, each.localName).indexOf(each)}`);
  return steps.join('/');
}

export function elementOnPath(path: DomPath): Element | undefined {
  let element: Element | undefined = document.documentElement;
  for (const step of path ? path.split('/') : []) {
    const [tag = '', index] = step.split(' ');
    element = element && childrenNamed(element, tag)[Number(index)];
  }
  return element;
}

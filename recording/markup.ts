import type { ContentNode, ElementNode } from './content.ts';
import type { Moment } from './history.ts';
import type { Component } from './model.ts';
import { childOf } from './tree.ts';

const VOID = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));
const RAW_TEXT = new Set(['script', 'style']);
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\u00a0': '&nbsp;' };

const escape = (text: string, special: RegExp): string => text.replace(special, (char) => ENTITIES[char] ?? char);

/** Handlers, and the flags behind `:preventDefault` and `:stopPropagation`, never reach the DOM. */
function openingTag({ name, attributes }: ElementNode): string {
  let tag = `<${name}`;
  for (const { name: attribute, text } of attributes.values()) {
    if (text !== undefined && !attribute.startsWith('__internal_'))
      tag += ` ${attribute}="${escape(text, /[&<>"\u00a0]/g)}"`;
  }
  return `${tag}>`;
}

/** The HTML of a component and all below it, without Blazor's own markers. */
export function markupAt(root: Component, moment: Moment): string {
  type Step = string | { node: ContentNode; owner: Component; isRaw: boolean };
  const stack: Step[] = [];
  const seen = new Set<Component>();
  const push = (nodes: readonly ContentNode[], owner: Component, isRaw: boolean): void => {
    for (const node of nodes.toReversed()) stack.push({ node, owner, isRaw });
  };
  const enter = (component: Component | undefined, isRaw: boolean): void => {
    if (!component || seen.has(component)) return;
    seen.add(component);
    push(component.outputs.at(moment)?.content ?? [], component, isRaw);
  };

  let html = '';
  enter(root, false);
  for (let step; (step = stack.pop()) !== undefined;) {
    if (typeof step === 'string') {
      html += step;
      continue;
    }
    const { node, owner, isRaw } = step;
    if (node.kind === 'component') {
      enter(childOf(owner, node.component, moment), isRaw);
    } else if (node.kind !== 'element') {
      html += node.kind === 'markup' || isRaw ? node.text : escape(node.text, /[&<>\u00a0]/g);
    } else {
      const name = node.name.toLowerCase();
      html += openingTag(node);
      if (VOID.has(name)) continue;
      stack.push(`</${node.name}>`);
      push(node.children, owner, RAW_TEXT.has(name));
    }
  }
  return html;
}

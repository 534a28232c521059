import type { ContentNode, ElementNode } from './content.ts';
import type { Moment } from './history.ts';
import type { Component } from './model.ts';
import { childOf } from './tree.ts';

export const VOID = new Set('area base br col embed hr img input link meta source track wbr'.split(' '));
export const RAW_TEXT = new Set(['script', 'style']);
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\u00a0': '&nbsp;' };

const entityOf = (char: string): string => ENTITIES[char] ?? char;
export const escapeText = (text: string): string => text.replace(/[&<>\u00a0]/g, entityOf);
export const escapeAttribute = (text: string): string => text.replace(/[&<>"\u00a0]/g, entityOf);

/** What is still to be written: a closing tag, or a node. `isRaw`: it is in an element whose text is not escaped. */
type Step = string | { node: ContentNode; owner: Component; isRaw: boolean };

/** Handlers, and the flags behind `:preventDefault` and `:stopPropagation`, never reach the DOM. */
function openingTag({ name, attributes }: ElementNode): string {
  let tag = `<${name}`;
  for (const { name: attribute, text } of attributes.values()) {
    if (text === undefined || attribute.startsWith('__internal_')) continue;
    tag += ` ${attribute}="${escapeAttribute(text)}"`;
  }
  return `${tag}>`;
}

/** The HTML of a component and all below it, without Blazor's own markers. */
export function markupAt(root: Component, moment: Moment): string {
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
  for (let step = stack.pop(); step !== undefined; step = stack.pop()) {
    if (typeof step === 'string') {
      html += step;
      continue;
    }
    const { node, owner, isRaw } = step;
    if (node.kind === 'component') {
      enter(childOf(owner, node.component, moment), isRaw);
    } else if (node.kind !== 'element') {
      const isVerbatim = node.kind === 'markup' || isRaw;
      html += isVerbatim ? node.text : escapeText(node.text);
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

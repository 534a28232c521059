import { printable, quote, shorten } from '../../common/quote.ts';
import type { AttributeFrame, Frame } from '../../protocol/frames.ts';
import type { Content, ContentNode, ElementNode } from '../../recording/content.ts';
import { firstWords } from '../frames/first-words.ts';

const LONGEST = 60;
const LONGEST_SELECTOR = 30;

/** Blazor numbers the attributes that it adds itself with the smallest integer. */
export const FRAMEWORK_SEQUENCE = -(2 ** 31);

export function sequenceText({ sequence }: Frame): string {
  if (sequence === undefined) return '?';
  return sequence === FRAMEWORK_SEQUENCE ? 'min' : String(sequence);
}

export const quoted = (text: string, limit = LONGEST): string => quote(shorten(text, limit));

/** Markup reads better without quotes, and without the indentation of its source. */
export function markupText(text: string, limit = LONGEST): string {
  const oneLine = text.trim().replace(/\s+/g, ' ');
  return oneLine ? printable(shorten(oneLine, limit)) : quoted(text, limit);
}

export const attributeValue = ({ text, value }: AttributeFrame, limit = LONGEST): string =>
  text === undefined ? (value?.text ?? 'unknown') : quoted(text, limit);

export function componentTag(frame: { name?: string; component: number }): string {
  const name = frame.name ?? `Component #${frame.component}`;
  return `<${name}>`;
}

/** An element's id or else its first class, as CSS writes them. */
function selectorOf({ attributes }: ElementNode): string {
  const id = attributes.get('id')?.text;
  if (id) return `#${shorten(id, LONGEST_SELECTOR)}`;
  const firstClass = attributes.get('class')?.text?.trim().split(/\s+/)[0];
  return firstClass ? `.${shorten(firstClass, LONGEST_SELECTOR)}` : '';
}

/** A node as one would point to it: `<li#milk>`, `<p.note>`, `text "a"`. */
export function nodeText(node: ContentNode): string {
  switch (node.kind) {
    case 'text':
      return `text ${quoted(node.text)}`;
    case 'markup':
      return `markup ${markupText(node.text)}`;
    case 'component':
      return componentTag(node);
    case 'element':
      return printable(`<${node.name}${selectorOf(node)}>`);
  }
}

/** The same, with the first words inside an element, which tell siblings apart. */
export function nodeWithText(node: ContentNode): string {
  if (node.kind !== 'element') return nodeText(node);
  const words = firstWords(node.children);
  return words ? `${nodeText(node)} "${words}"` : nodeText(node);
}

export function frameText(frame: Frame, limit = LONGEST): string {
  switch (frame.type) {
    case 'Element':
      return `<${frame.name}>`;
    case 'Text':
      return quoted(frame.text, limit);
    case 'Markup':
      return markupText(frame.text, limit);
    case 'Attribute':
      return `${frame.name}=${attributeValue(frame, limit)}`;
    case 'Component':
      return componentTag(frame);
    case 'Region':
      return 'region';
    case 'ElementReferenceCapture':
      return '@ref to the element';
    case 'ComponentReferenceCapture':
      return '@ref to the component';
    case 'ComponentRenderMode':
      return `@rendermode ${frame.name ?? 'unknown'}`;
    case 'NamedEvent':
      return frame.name === undefined ? 'named event' : `named event ${frame.event} ${quoted(frame.name)}`;
  }
}

/** The first element that a component rendered, which stands in for a name that the source does not know. */
export function firstElement(content: Content): string | undefined {
  for (const node of content) {
    if (node.kind === 'element') return nodeWithText(node);
    const tag = node.kind === 'markup' ? /<([a-z][\w-]{0,40})/i.exec(node.text)?.[1] : undefined;
    if (tag) return `<${tag}>`;
  }
  return undefined;
}

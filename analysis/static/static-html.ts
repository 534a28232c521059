import type { AttributeFrame, Frame } from '../../protocol/frames.ts';
import { endOf } from '../../recording/content.ts';
import { escapeAttribute, escapeText, markupAt, RAW_TEXT, VOID } from '../../recording/markup.ts';
import { nameOf, valueAt, type Component } from '../../recording/model.ts';
import { ancestorsOf, childOf } from '../../recording/tree.ts';
import type { WholePage } from '../../recording/whole-page.ts';
import { stringIn } from '../values/contents.ts';

/** The frame that wrote the HTML from this offset up to the next one's. */
export interface Writer {
  offset: number;
  component: Component;
  frame?: number;
}

interface Context {
  isRaw?: boolean;
  /** The value of the `select` around it. */
  chosen?: string;
}

/** What is still to be written: a closing tag, or a range of one component's frames. */
type Step = string | { component: Component; start: number; end: number; context: Context };

function attributesAfter(frames: readonly Frame[], index: number): AttributeFrame[] {
  const attributes: AttributeFrame[] = [];
  for (let next = frames[index + 1]; next?.type === 'Attribute'; next = frames[index + 1 + attributes.length])
    attributes.push(next);
  return attributes;
}

/** What a post sends to say which form it is for. */
export function formName(holder: Component, name: string): string {
  const scope = [holder, ...ancestorsOf(holder)].find((each) => nameOf(each) === 'FormMappingScope');
  const scopeName = scope && stringIn(valueAt(scope, 'parameters', 'Name', scope.born));
  return scopeName ? `[${scopeName}]${name}` : name;
}

/**
 * Writes components as Blazor's static renderer does: a form gains its action and its name, a `textarea` holds its
 * value, and the option with a `select`'s value is selected. Blazor's comments are left out.
 */
export class StaticHtml {
  html = '';
  /** In the order of their offsets. */
  readonly writers: Writer[] = [];
  private readonly stack: Step[] = [];
  private readonly seen = new Set<Component>();

  /** `asSent` keeps the prerendered content where an interactive root has since taken over. */
  constructor(
    root: Component,
    private readonly page: WholePage,
    private readonly asSent = false,
  ) {
    this.enter(root, {});
    for (let step = this.stack.pop(); step !== undefined; step = this.stack.pop()) {
      if (typeof step === 'string') this.html += step;
      else this.writeFirstOf(step);
    }
  }

  private framesOf(component: Component): readonly Frame[] {
    return component.outputs.at(this.page.moment)?.frames ?? [];
  }

  private enter(component: Component | undefined, context: Context): void {
    if (!component || this.seen.has(component)) return;
    this.seen.add(component);
    const root = this.asSent ? undefined : this.page.hosted.get(component);
    if (root) this.write(markupAt(root, this.page.moment), root);
    else this.stack.push({ component, start: 0, end: this.framesOf(component).length, context });
  }

  private write(html: string, component: Component, frame?: number): void {
    this.writers.push({ offset: this.html.length, component, frame });
    this.html += html;
  }

  private writeFirstOf(step: Exclude<Step, string>): void {
    const { component, start, end, context } = step;
    const frame = start < end ? this.framesOf(component)[start] : undefined;
    if (!frame) return;
    const after = Math.min(end, endOf(frame, start));
    this.stack.push({ ...step, start: after });
    const inside = { ...step, start: start + 1, end: after };
    if (frame.type === 'Element') this.writeElement(frame.name, inside);
    else if (frame.type === 'Region') this.stack.push(inside);
    else if (frame.type === 'Component') this.enter(childOf(component, frame.component, this.page.moment), context);
    else if (frame.type === 'Markup') this.write(frame.text, component, start);
    else if (frame.type === 'Text') this.write(context.isRaw ? frame.text : escapeText(frame.text), component, start);
    else if (frame.type === 'NamedEvent' && frame.event === 'onsubmit') {
      const name = escapeAttribute(formName(component, frame.name ?? ''));
      this.write(`<input type="hidden" name="_handler" value="${name}">`, component, start);
    }
  }

  private writeElement(name: string, inside: Exclude<Step, string>): void {
    const { component, start, context } = inside;
    const tag = name.toLowerCase();
    const attributes = attributesAfter(this.framesOf(component), start - 1).flatMap((each): [string, string][] =>
      each.text === undefined ? [] : [[each.name, each.text]],
    );
    const indexOf = (wanted: string): number => attributes.findIndex(([each]) => each.toLowerCase() === wanted);
    const value = attributes[indexOf('value')]?.[1];
    const hasText = tag === 'textarea' && value !== undefined;
    if (hasText) attributes.splice(indexOf('value'), 1);
    if (tag === 'option' && value !== undefined && value === context.chosen) attributes.push(['selected', '']);
    if (tag === 'form' && indexOf('action') < 0)
      attributes.push(['action', component.renderer.response?.info.address.replace(/^\w+:\/\/[^/]*/, '') ?? '']);

    const written = attributes.map(([each, text]) => ` ${each}="${escapeAttribute(text)}"`).join('');
    this.write(`<${name}${written}>${hasText ? escapeText(value) : ''}`, component, start - 1);
    if (!VOID.has(tag)) this.stack.push(`</${name}>`);
    const chosen = tag === 'select' ? value : context.chosen;
    if (!hasText) this.stack.push({ ...inside, context: { isRaw: RAW_TEXT.has(tag), chosen } });
  }
}

/** The HTML of any component, static or interactive, and of all below it. */
export const htmlOf = (component: Component, page: WholePage): string =>
  component.renderer.response ? new StaticHtml(component, page).html : markupAt(component, page.moment);

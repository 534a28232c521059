import { cached } from '../../common/cached.ts';
import type { Preview } from '../../protocol/values.ts';
import type { Rewriter } from './rewriter.ts';

/** These shape the page, and come from its code. */
const STRUCTURAL =
  /^(class|type|role|colspan|rowspan|tabindex|viewBox|width|height|d|fill|stroke|xmlns|dir|lang|b-\w+|__internal_.*)$/;
const TAG_OR_TEXT = /(<!--[^]*?(?:-->|$))|<\/?[a-z][^<>]*>|[^<]+|</gi;
const ATTRIBUTE = /([^\s=<>]+)\s*=\s*("[^"]*"|'[^']*'|[^\s>]+)/g;

/** Puts a number in the place of each text and value. Equal ones get the same, so causes, diffs and most findings still hold. */
export class Blanks implements Rewriter {
  private readonly numbers = new Map<string, number>();

  text(text: string, sort: 'node' | 'message' | 'key'): string {
    if (sort === 'message') return 'blanked';
    if (sort === 'key') return `#${this.numberOf(text)}`;
    return text.trim() ? `text ${this.numberOf(text)}` : text;
  }

  markup(markup: string): string {
    return markup.replace(TAG_OR_TEXT, (part, comment?: string) => {
      if (comment) return '';
      if (!/^<\/?[a-z]/i.test(part)) return this.text(part, 'node');
      return part.replace(ATTRIBUTE, (all, name: string, text: string) =>
        STRUCTURAL.test(name)
          ? all
          : `${name}="${this.attribute(text.replace(/^["']|["']$/g, ''), { name }).replaceAll('"', "'")}"`,
      );
    });
  }

  attribute(text: string, { name }: { name: string }): string {
    if (STRUCTURAL.test(name) || /^(true|false)$/.test(text)) return text;
    return name === 'style' && !/["']|url\(/i.test(text) ? text : `text-${this.numberOf(text)}`;
  }

  value(value: Preview): Preview {
    const { kind, text, type } = value;
    if (!/^(string|number|enum|scalar|object)$/.test(kind) || text === type) return value;
    const number = this.numberOf(text);
    if (kind === 'string') return { ...value, text: `"text ${number}"` };
    return { ...value, text: kind === 'object' ? `${type ?? 'object'} #${number}` : `#${number}` };
  }

  address = (): string => 'blanked';
  path = (file: string): string => file.replace(/.*[\\/]/, '');

  private numberOf(text: string): number {
    return cached(this.numbers, text, () => this.numbers.size + 1);
  }
}

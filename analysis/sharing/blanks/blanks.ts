import { cached } from '../../../common/cached.ts';
import { afterLast } from '../../../common/text-parts.ts';
import type { Preview } from '../../../protocol/values.ts';
import { addressShape } from '../../interactions/waterfall.ts';
import { comparableText } from '../../values/compare.ts';
import { htmlOf, tokensOf, type HtmlToken } from '../html-tokens.ts';
import type { Rewriter } from '../rewriter.ts';
import { blankCss } from './blank-css.ts';

/** The attributes that shape the page, each with the values that it may keep. */
const ALLOWED: [name: RegExp, value: RegExp][] = [
  [/^class$/, /^/],
  [/^(type|role|dir|lang)$/, /^[a-z]{1,16}(-[a-zA-Z]{2,8})?$/],
  [/^(colspan|rowspan|tabindex|viewbox|width|height)$/, /^(-?\d{1,5}(\.\d+)?(px|r?em|%)? ?){1,4}$/],
  [/^(fill|stroke)$/, /^(none|currentColor|#[\da-fA-F]{3,8})$/],
  [/^xmlns$/, /^http:\/\/www\.w3\.org\/[\w/]+$/],
  [/^/, /^(true|false|)$/],
];

/** The text of these is a keyword, a count or names from the code. */
const KEPT_KINDS = new Set<Preview['kind']>([
  'null',
  'boolean',
  'delegate',
  'component',
  'collection',
  'redacted',
  'unknown',
]);

const hasLetters = (text: string): boolean => /\p{L}/u.test(text);

/**
 * Keeps only what a list allows, and puts a number in the place of all else. Equal texts get the same number, so causes,
 * diffs and findings still hold. A stand-in has letters only if its text had, which tells a row's name from a count.
 */
export class Blanks implements Rewriter {
  private readonly numbers = new Map<string, number>();
  private readonly blocks = new Map<string, string>();
  private readonly sheets = new Map<string, string>();

  text(text: string, sort: 'node' | 'message' | 'key'): string {
    if (sort === 'message') return 'blanked';
    if (sort === 'key') return `#${this.numberOf(text)}`;
    return text.trim() ? this.standIn(text, 'text ') : text;
  }

  markup = (markup: string): string =>
    cached(this.blocks, markup, () => htmlOf(tokensOf(markup).map((token) => this.token(token))));

  sheet = (css: string): string => cached(this.sheets, css, () => blankCss(css));

  attribute(text: string, { name }: { name: string }): string {
    if (name === 'style') return `${blankCss(text)}--blanked:${this.numberOf(text)}`;
    const isAllowed = ALLOWED.some(([names, values]) => names.test(name.toLowerCase()) && values.test(text));
    return isAllowed ? text : this.standIn(text, 'text-');
  }

  value(value: Preview): Preview {
    const { kind, text, type } = value;
    if (KEPT_KINDS.has(kind) || text === type) return value;
    if (kind === 'string') return { ...value, text: `"${this.standIn(text, 'text ')}"` };
    return { ...value, text: this.standIn(comparableText(value), `${type ?? 'object'} #`) };
  }

  address = (): string => 'blanked';
  /** Addresses of one shape get stand-ins of one shape. */
  request = (url: string): string => `address-${this.numberOf(addressShape(url))}/${this.numberOf(url)}`;
  path = (file: string): string => afterLast(file, '/', '\\');

  private token(token: HtmlToken): HtmlToken {
    switch (token.kind) {
      case 'start':
        return {
          ...token,
          attributes: token.attributes.map(({ name, value }) => ({ name, value: this.attribute(value, { name }) })),
        };
      case 'text':
        return { ...token, text: token.within === 'style' ? this.sheet(token.text) : this.text(token.text, 'node') };
      case 'comment':
        return { kind: 'comment', text: token.text && `${this.numberOf(token.text)}` };
      case 'end':
        return token;
    }
  }

  private standIn(text: string, words: string): string {
    return `${hasLetters(text) ? words : '#'}${this.numberOf(text)}`;
  }

  private numberOf(text: string): number {
    return cached(this.numbers, text, () => this.numbers.size + 1);
  }
}

import { Tokenizer, TokenizerMode, type Token } from 'parse5';
import { escaped } from '../../common/escaped.ts';

interface HtmlAttribute {
  name: string;
  value: string;
}

/** `name` is in lower case, and `spelling` as it was written. `within` is the element, for text that is not markup. */
export type HtmlToken =
  | { kind: 'start'; name: string; spelling: string; attributes: HtmlAttribute[]; closesItself: boolean }
  | { kind: 'end'; name: string }
  | { kind: 'text'; text: string; within?: string }
  | { kind: 'comment'; text: string };

const MODES: Record<string, Tokenizer['state'] | undefined> = {
  script: TokenizerMode.SCRIPT_DATA,
  style: TokenizerMode.RAWTEXT,
  textarea: TokenizerMode.RCDATA,
  title: TokenizerMode.RCDATA,
};

/** Tokens and no tree, since a block of markup can stand anywhere: in a table, or in SVG. */
export function tokensOf(html: string): HtmlToken[] {
  const tokens: HtmlToken[] = [];
  let within: string | undefined;
  function onCharacter({ chars }: Token.CharacterToken): void {
    const last = tokens.at(-1);
    if (last?.kind === 'text') last.text += chars;
    else tokens.push({ kind: 'text', text: chars, within });
  }
  const ignore = (): void => undefined;
  const tokenizer: Tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onStartTag({ tagName: name, attrs, selfClosing, location }) {
        const written = html.slice((location?.startOffset ?? 0) + 1).slice(0, name.length);
        const spelling = written.toLowerCase() === name ? written : name;
        tokens.push({ kind: 'start', name, spelling, attributes: attrs, closesItself: selfClosing });
        const mode = Object.hasOwn(MODES, name) && !selfClosing ? MODES[name] : undefined;
        within = mode === undefined ? undefined : name;
        if (mode !== undefined) tokenizer.state = mode;
      },
      onEndTag({ tagName: name }) {
        tokens.push({ kind: 'end', name });
        within = undefined;
      },
      onComment: ({ data }) => void tokens.push({ kind: 'comment', text: data }),
      onCharacter,
      onWhitespaceCharacter: onCharacter,
      onNullCharacter: ignore,
      onDoctype: ignore,
      onEof: ignore,
    },
  );
  tokenizer.write(html, true);
  return tokens;
}

function htmlOfToken(token: HtmlToken): string {
  switch (token.kind) {
    case 'start': {
      const attributes = token.attributes.map(({ name, value }) => ` ${name}="${escaped(value)}"`);
      return `<${token.spelling}${attributes.join('')}${token.closesItself ? ' /' : ''}>`;
    }
    case 'end':
      return `</${token.name}>`;
    case 'comment':
      return `<!--${token.text}-->`;
    case 'text':
      return token.within === 'script' || token.within === 'style' ? token.text : escaped(token.text);
  }
}

export const htmlOf = (tokens: HtmlToken[]): string => tokens.map(htmlOfToken).join('');

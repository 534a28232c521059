import { tokenize, TokenType, type CSSToken } from '@csstools/css-tokenizer';
import KEYWORD_LIST from './css-keywords.json' with { type: 'json' };

const KEYWORDS = new Set(KEYWORD_LIST);
const FUNCTIONS = [
  /^(var|calc|min|max|clamp|minmax|repeat|rgba?|hsla?|(linear|radial)-gradient|(translate|scale|rotate)[xyz]?)\($/i,
  /^(not|is|where|has|nth-[a-z-]+)\($/i,
];
const AT_RULES = /^@(media|supports|container|layer)$/i;
const UNITS = /^(px|r?em|[sd]?v[wh]|ch|ex|pt|fr|m?s|deg|n)$/i;
const PUNCTUATION = new Set([
  TokenType.Whitespace,
  TokenType.Colon,
  TokenType.Comma,
  TokenType.Delim,
  TokenType.OpenParen,
  TokenType.CloseParen,
  TokenType.Percentage,
]);
/** A longer number is no size. */
const SIZE = /^[+-]?\d{0,5}(\.\d+)?$/;

function isAllowedInValue(token: CSSToken, before: CSSToken | undefined): boolean {
  const [type, text] = token;
  if (token[0] === TokenType.Dimension) return UNITS.test(token[4].unit) && SIZE.test(String(token[4].value));
  if (type === TokenType.Number) return SIZE.test(text);
  if (type === TokenType.Hash) return /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text);
  if (type === TokenType.Function) return FUNCTIONS.some((names) => names.test(text));
  if (type === TokenType.Ident)
    return KEYWORDS.has(text.toLowerCase()) || (text.startsWith('--') && before?.[1] === 'var(');
  return PUNCTUATION.has(type);
}

const isValue = (tokens: CSSToken[]): boolean =>
  tokens.every((token, index) => isAllowedInValue(token, tokens[index - 1]));
const textOf = (tokens: CSSToken[]): string => tokens.map(([, text]) => text).join('');

/** The names of elements, classes and attributes stay, as they do in markup. Ids and the values of attributes do not. */
function isPrelude(tokens: CSSToken[]): boolean {
  const [first, ...rest] = tokens.filter(([type]) => type !== TokenType.Whitespace);
  if (first?.[0] === TokenType.AtKeyword) return AT_RULES.test(first[1]) && (first[1] === '@layer' || isValue(rest));
  const isName = ([type]: CSSToken): boolean =>
    [TokenType.Ident, TokenType.OpenSquare, TokenType.CloseSquare].includes(type);
  return tokens.every(
    (token) => token[1] !== '=' && token[0] !== TokenType.Hash && (isName(token) || isAllowedInValue(token, undefined)),
  );
}

function declarationOf(tokens: CSSToken[]): string {
  const [name, colon, ...value] = tokens.slice(tokens.findIndex(([type]) => type !== TokenType.Whitespace));
  const isAllowed = name?.[0] === TokenType.Ident && colon?.[0] === TokenType.Colon && isValue(value);
  return isAllowed ? `${name[1]}:${textOf(value)};` : '';
}

/** Of a style sheet or a `style` attribute, the rules and declarations that are made only of sizes, colours and keywords. */
export function blankCss(css: string): string {
  let result = '';
  let pending: CSSToken[] = [];
  /** How many blocks of a rule that is left out are open. */
  let skipped = 0;
  for (const token of tokenize({ css })) {
    const [type] = token;
    if (type === TokenType.OpenCurly) {
      if (skipped || !isPrelude(pending)) skipped++;
      else result += `${textOf(pending)}{`;
    } else if (type === TokenType.Semicolon || type === TokenType.CloseCurly || type === TokenType.EOF) {
      if (!skipped) result += declarationOf(pending) + (type === TokenType.CloseCurly ? '}' : '');
      else if (type === TokenType.CloseCurly) skipped--;
    } else {
      if (type !== TokenType.Comment) pending.push(token);
      continue;
    }
    pending = [];
  }
  return result;
}

// The ways in which a text is written inside another. dotnet/Core/Secrets/Escapes.cs reads the same.
import { fromBase64 } from './base64.ts';

/** A part of a text, and what it stands for. One that a cut has left unfinished stands for nothing. */
export interface Escape {
  start: number;
  end: number;
  text: string;
}

const BACKSLASH = /\\(?:u[\da-fA-F]{0,3})?(?=…)|\\u[\da-fA-F]{0,3}(?="…)|\\(?:u[\da-fA-F]{4}|["'\\/0bfnrt])/g;
const LETTERS: Record<string, string | undefined> = { '0': '\0', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** One character: an unfinished one before a cut, one of UTF-8, or one as JavaScript's `escape` writes it. */
const PERCENT =
  /((?:%[c-f][\da-f](?:%[89ab][\da-f]){0,2})?%[\da-f]?(?="?…))|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}|%u[\da-f]{4}|%[\da-f]{2}/gi;

const ENTITY = /&(?:#x([\da-f]{1,6});|#(\d{1,7});|(amp|lt|gt|quot|apos|nbsp);|#?\w{0,7}(?="?…))/gi;
const NAMED: Record<string, string | undefined> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' };
const LAST_CODE_POINT = 0x10ffff;

/** Eight characters hold the shortest secret that is looked for inside other text. */
const BASE64 = /(?<![\w+/-])[\w+/-]{8,}={0,2}/g;
const BASE64_WITHOUT_SLASH = /(?<![\w+-])[\w+-]{8,}={0,2}/g;
/** A word or a picture is told from encoded text by this much of it. */
const BASE64_SAMPLE = 16;
const NOT_TEXT = /[^\P{Cc}\t\n\r]|\ufffd/u;

function escapesIn(text: string, pattern: RegExp, decode: (found: RegExpExecArray) => string | undefined): Escape[] {
  const escapes: Escape[] = [];
  // Unlike `matchAll`, this makes no copy of the pattern, which counts for many short texts.
  pattern.lastIndex = 0;
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const plain = decode(found);
    if (plain !== undefined) escapes.push({ start: found.index, end: found.index + found[0].length, text: plain });
  }
  return escapes;
}

function fromBackslash([escape]: RegExpExecArray): string {
  const letter = escape.charAt(1);
  if (letter !== 'u') return LETTERS[letter] ?? letter;
  return escape.length === 6 ? String.fromCharCode(parseInt(escape.slice(2), 16)) : '';
}

function fromPercent({ 0: escape, 1: unfinished, index, input }: RegExpExecArray): string {
  if (unfinished) return wholeCharactersIn(unfinished.slice(0, unfinished.lastIndexOf('%')));
  if (/^%u/i.test(escape)) return String.fromCharCode(parseInt(escape.slice(2), 16));
  const end = index + escape.length;
  const isAtCut = /^"?…/.test(input.slice(end, end + 2));
  const asLatin = (): string => String.fromCharCode(...bytesIn(escape));
  return wholeCharactersIn(escape) || (isAtCut ? '' : asLatin());
}

const bytesIn = (escape: string): number[] =>
  escape
    .split('%')
    .slice(1)
    .map((hex) => parseInt(hex, 16));

function wholeCharactersIn(escape: string): string {
  try {
    return decodeURIComponent(escape);
  } catch {
    return '';
  }
}

function fromEntity([, hex, decimal, name]: RegExpExecArray): string | undefined {
  if (name) return NAMED[name.toLowerCase()];
  if (!hex && !decimal) return '';
  const code = hex ? parseInt(hex, 16) : Number(decimal);
  return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : undefined;
}

const UTF8 = /* @__PURE__ */ new TextDecoder();

/** Either alphabet, with or without padding. The last character may have been cut. */
function textInBase64(run: string): string | undefined {
  const digits = run.replaceAll('=', '').replaceAll('-', '+').replaceAll('_', '/');
  const bytes = fromBase64(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  const text = UTF8.decode(bytes).replace(/\ufffd$/, '');
  return NOT_TEXT.test(text) ? undefined : text;
}

const fromBase64Run = ([run]: RegExpExecArray): string | undefined =>
  run.length > BASE64_SAMPLE && !textInBase64(run.slice(0, BASE64_SAMPLE)) ? undefined : textInBase64(run);

/** Each gives the escapes of one kind in a text, in order. */
export const DECODERS = [
  (text: string): Escape[] => (text.includes('\\') ? escapesIn(text, BACKSLASH, fromBackslash) : []),
  (text: string): Escape[] => (text.includes('%') ? escapesIn(text, PERCENT, fromPercent) : []),
  (text: string): Escape[] => (text.includes('&') ? escapesIn(text, ENTITY, fromEntity) : []),
  (text: string): Escape[] => escapesIn(text, BASE64, fromBase64Run),
  // A slash is also what parts the steps of a path.
  (text: string): Escape[] => (text.includes('/') ? escapesIn(text, BASE64_WITHOUT_SLASH, fromBase64Run) : []),
];

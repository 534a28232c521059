const ESCAPES: Record<string, string | undefined> = { '\0': '0', '\t': 't', '\n': 'n', '\r': 'r' };

/** Controls, lone surrogates, and marks that are invisible or would reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u200b\u2028\u2029\ufeff]/gu;

/** One UTF-16 unit as an escape. */
export function escapeOf(char: string): string {
  const letter = ESCAPES[char];
  if (letter !== undefined) return `\\${letter}`;
  const code = char.charCodeAt(0).toString(16).padStart(4, '0');
  return `\\u${code}`;
}

/** Writes what cannot be seen, or would act on a terminal, as C# escapes. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, escapeOf);

/** A C# literal. */
export function quote(text: string, mark: '"' | "'" = '"'): string {
  const escaped = text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`);
  return mark + printable(escaped) + mark;
}

const UNESCAPED: Record<string, string | undefined> = { '0': '\0', t: '\t', n: '\n', r: '\r' };

/** The text that the inside of such a literal stands for. */
export const unquoted = (literal: string): string =>
  literal.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code?: string, letter: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (UNESCAPED[letter] ?? letter),
  );

/** The first `limit` UTF-16 units, less one if that would split a surrogate pair. */
export function head(text: string, limit: number): string {
  const wouldSplitPair = (text.codePointAt(limit - 1) ?? 0) > 0xffff;
  return text.slice(0, wouldSplitPair ? limit - 1 : limit);
}

export const shorten = (text: string, limit: number): string => (text.length > limit ? `${head(text, limit)}…` : text);

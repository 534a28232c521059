const ESCAPES: Record<string, string | undefined> = { '\0': '0', '\t': 't', '\n': 'n', '\r': 'r' };

/** Controls, lone surrogates, and marks that are invisible or would reorder the text around them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u200b\u2028-\u202e\u2066-\u2069\ufeff]/gu;

/** Writes what cannot be seen, or would act on a terminal, as C# escapes. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (char) => `\\${ESCAPES[char] ?? `u${char.charCodeAt(0).toString(16).padStart(4, '0')}`}`);

/** A C# literal. */
export const quote = (text: string, mark: '"' | "'" = '"'): string =>
  mark + printable(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`)) + mark;

/** The first `limit` UTF-16 units, less one if that would split a surrogate pair. */
export const head = (text: string, limit: number): string =>
  text.slice(0, (text.codePointAt(limit - 1) ?? 0) > 0xffff ? limit - 1 : limit);

export const shorten = (text: string, limit: number): string => (text.length > limit ? `${head(text, limit)}…` : text);

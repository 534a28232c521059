export interface Token {
  text: string;
  /** The other side lacks it. */
  isAlone: boolean;
}

/** A semicolon inside brackets or quotes, as in a data URL, does not end a declaration. */
const PATTERNS: Record<string, RegExp | undefined> = {
  class: /\S+/g,
  style: /(?:[^;("']|\([^)]*\)?|"[^"]*"?|'[^']*'?)+/g,
};

const split = (pattern: RegExp, text: string): string[] =>
  (text.match(pattern) ?? []).map((each) => each.trim()).filter(Boolean);

/** The classes or declarations of an attribute, against its value on the other side. Undefined for other attributes. */
export function tokensOf(name: string, text: string, otherText: string): Token[] | undefined {
  const pattern = Object.hasOwn(PATTERNS, name) ? PATTERNS[name] : undefined;
  if (!pattern) return undefined;
  const others = new Set(split(pattern, otherText));
  return split(pattern, text).map((each) => ({ text: each, isAlone: !others.has(each) }));
}

export interface Token {
  text: string;
  /** The other side lacks it. */
  isAlone: boolean;
}

const CLOSERS: Record<string, string | undefined> = { '(': ')', '"': '"', "'": "'" };

/** A semicolon inside brackets or quotes, as in a data URL, does not end a declaration. */
function declarationsIn(style: string): string[] {
  const declarations: string[] = [];
  let start = 0;
  let closer: string | undefined;
  for (let at = 0; at < style.length; at++) {
    const sign = style.charAt(at);
    if (closer) {
      if (sign === closer) closer = undefined;
    } else if (sign === ';') {
      declarations.push(style.slice(start, at));
      start = at + 1;
    } else {
      closer = CLOSERS[sign];
    }
  }
  return [...declarations, style.slice(start)];
}

const split = (name: 'class' | 'style', text: string): string[] =>
  (name === 'class' ? text.split(/\s+/) : declarationsIn(text)).map((each) => each.trim()).filter(Boolean);

/** The classes or declarations of an attribute, against its value on the other side. Undefined for other attributes. */
export function tokensOf(name: string, text: string, otherText: string): Token[] | undefined {
  if (name !== 'class' && name !== 'style') return undefined;
  const others = new Set(split(name, otherText));
  return split(name, text).map((each) => ({ text: each, isAlone: !others.has(each) }));
}

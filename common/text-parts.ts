/** What follows the last of these signs, or the whole text if it has none. */
export function afterLast(text: string, ...signs: string[]): string {
  return text.slice(Math.max(...signs.map((sign) => text.lastIndexOf(sign))) + 1);
}

/** Without all from the first opening sign to the last closing one. */
export function withoutBracketed(text: string, opening: string, closing: string): string {
  const start = text.indexOf(opening);
  const end = text.lastIndexOf(closing);
  return start >= 0 && end > start ? text.slice(0, start) + text.slice(end + 1) : text;
}

/** Each line break, with the space around it, becomes one space. */
export const onOneLine = (text: string): string => text.replace(/\s+/g, (gap) => (gap.includes('\n') ? ' ' : gap));

/** Whether a whole text fits a pattern in which `*` stands for anything. The first place of each part is always the best. */
export function fitsWildcards(text: string, pattern: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined || !text.startsWith(first)) return text === pattern;
  let from = first.length;
  for (const part of parts) {
    const at = text.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return text.length - last.length >= from && text.endsWith(last);
}

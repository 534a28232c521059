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

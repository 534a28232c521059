import type { Span } from './span.ts';

const ADDRESS = /(?<![\w+.-])([a-z][\w+.-]{0,30}:\/\/)([^\s"<>]*)/gi;

function credentialsIn(scheme: string, rest: string, isCut: boolean): Span | undefined {
  const [authority = ''] = rest.split(/[/?#]/, 1);
  const url = URL.canParse(scheme + rest) ? new URL(scheme + rest) : undefined;
  // A password with a slash or a hash in it makes the address invalid, and programs take it all the same.
  const end = (url ? authority : rest).lastIndexOf('@');
  const start = authority.indexOf(':') + 1;
  if (end < 0) {
    // The cut may have come before the @.
    const isUnfinished = isCut && (authority === rest || !url);
    return isUnfinished ? { start, end: rest.length, isDoubtful: true } : undefined;
  }
  if (isCut && authority === rest) return { start: start <= end ? start : 0, end: rest.length, isDoubtful: true };
  return start && start <= end ? { start, end } : { start: 0, end, isDoubtful: true };
}

/** The passwords in addresses, and the queries and fragments of those on one of the app's own origins. */
export function* secretsInAddresses(text: string, isCut: boolean, origins: ReadonlySet<string>): Iterable<Span> {
  for (const { 0: whole, 1: scheme = '', 2: rest = '', index } of text.matchAll(ADDRESS)) {
    const offset = index + scheme.length;
    const found = credentialsIn(scheme, rest, isCut && index + whole.length === text.length);
    if (found) yield { ...found, start: offset + found.start, end: offset + found.end };
    const query = rest.search(/[?#]/) + 1;
    const isOwn = query && URL.canParse(whole) && origins.has(new URL(whole).origin);
    if (isOwn) yield { start: offset + query, end: offset + rest.length, isDoubtful: true };
  }
}

import { secretsInAddresses } from './in-addresses.ts';
import { secretsInJson } from './in-json.ts';
import { secretsInPairs } from './in-pairs.ts';
import type { Span } from './span.ts';

/** Secrets that can be told by their look alone. */
const FORMS = {
  jsonWebToken: /\beyJ[\w-]{8,}(\.[\w-]+){0,2}/,
  authorization: /(?<=\bBearer |\bAuthorization: Basic )[\w.~+/-]{8,}=*/,
  keyWithKnownPrefix: /\b(sk|pk|rk)[-_](live|test|proj|ant)[-_][\w-]{10,}|\bgh[pousr]_\w{20,}|\bAKIA[A-Z\d]{16}/,
  privateKey: /(?<=-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----)[^-]+/,
};
const ANY_FORM = new RegExp(
  Object.values(FORMS)
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

/**
 * The secrets in a text, in order. Where the text is only the beginning of a value, whatever
 * could be the beginning of a secret counts as one.
 */
export function secretsIn(text: string, isCut: boolean, origins: ReadonlySet<string>): Span[] {
  const spans: Span[] = [
    ...Array.from(text.matchAll(ANY_FORM), ({ 0: found, index }) => ({ start: index, end: index + found.length })),
    ...(text.includes('://') ? secretsInAddresses(text, isCut, origins) : []),
    ...secretsInPairs(text),
    ...secretsInJson(text, (inner) => secretsIn(inner, false, origins).length > 0),
  ];
  return spans.filter(({ start, end }) => end > start).sort((a, b) => a.start - b.start);
}

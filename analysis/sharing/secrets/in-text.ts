import { readingsOf } from '../../../common/readings.ts';
import { secretsInAddresses } from './in-addresses.ts';
import { secretsInJson } from './in-json.ts';
import { secretsInPairs } from './in-pairs.ts';
import type { Span } from './span.ts';

/** Secrets that can be told by their look alone. */
const FORMS = {
  jsonWebToken: /\beyJ[\w-]{8,}(\.[\w-]+){0,2}/gi,
  authorization: /(?<=\bBearer |\bAuthorization: Basic )[\w.~+/\u00c0-\u1fff\u2030-\uffff-]{8,}=*/gi,
  keyWithKnownPrefix: /\b(sk|pk|rk)[-_](live|test|proj|ant)[-_][\w-]{10,}|\bgh[pousr]_\w{20,}|\bAKIA[A-Z\d]{16}/gi,
  privateKey: /(?<=-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----)[^-]+/gi,
};

function secretsAsWritten(text: string, isCut: boolean, origins: ReadonlySet<string>): Span[] {
  const byForm = Object.values(FORMS).flatMap((form) => (text.search(form) < 0 ? [] : [...text.matchAll(form)]));
  const spans: Span[] = [
    ...byForm.map(({ 0: found, index }) => ({ start: index, end: index + found.length })),
    ...(text.includes('://') ? secretsInAddresses(text, isCut, origins) : []),
    ...secretsInPairs(text),
    ...(text.includes('{') ? secretsInJson(text, (inner) => secretsAsWritten(inner, false, origins).length > 0) : []),
  ];
  return spans.filter(({ start, end }) => end > start);
}

/** A value in each way in which it can be read. */
export function valuesOf(written: string): string[] {
  const fromForm = written.includes('+') ? readingsOf(written.replaceAll('+', ' ')) : [];
  return [...readingsOf(written), ...fromForm].map(({ text }) => text);
}

/**
 * The secrets in a text, and in what it decodes to. Where the text is only the beginning of a value, whatever could be
 * the beginning of a secret counts as one.
 */
export function secretsIn(text: string, isCut: boolean, origins: ReadonlySet<string>): (Span & { values: string[] })[] {
  return readingsOf(text).flatMap((reading) => {
    // A form writes a space as a plus, which keeps every offset.
    const spellings = new Set([reading.text, reading.text.replaceAll('+', ' ')]);
    return [...spellings]
      .flatMap((spelling) => secretsAsWritten(spelling, isCut, origins))
      .map((span) => ({
        ...reading.sourceOf(span),
        values: span.isDoubtful ? [] : valuesOf(reading.text.slice(span.start, span.end)),
      }));
  });
}

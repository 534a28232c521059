import { SHORTEST_PART } from '../../../common/known-secrets.ts';
import { holdsSecret, isSecretInQuery, looksSecret } from '../../../protocol/secret-names.ts';
import type { Span } from './span.ts';

// Reads `name=value` as connection strings, queries, form bodies and cookies write it.

const CLOSERS: Record<string, string | undefined> = { '"': '"', "'": "'", '{': '}' };
const LONGEST_NAME = 80;
/** It bounds the search for a value's end, in a text of many pairs on one line. */
const LONGEST_VALUE = 1 << 16;

/** A doubled closer stands for itself. A value that is never closed runs to the end. */
function endOfQuoted(text: string, start: number, closer: string): number {
  for (let at = text.indexOf(closer, start); at >= 0; at = text.indexOf(closer, at + 2)) {
    if (text[at + 1] !== closer) return at;
  }
  return text.length;
}

/** What ends a bare value depends on what kind of list it stands in, which the sign before its name tells. */
function endingFor(before: string, line: string): RegExp {
  if (/[?&#]$/.test(before)) return /[&#\s"<>)]/;
  const isConnectionString = /;\s*$/.test(before) || /;/.test(line);
  if (isConnectionString) return /[;\r\n]|"\s*[,}\]]/;
  return before.trim() ? /\s|&[\w.-]+=|"\s*[,}\]]/ : /[\r\n]|&[\w.-]+=/;
}

/** The name before an `=`, which in a connection string can be two words. */
function secretNameBefore(lead: string): string | undefined {
  const [, first = '', last = ''] = /(?:(?<!\w)(\w+ ))?(?<![\w.%[\]-])([\w.%[\]-]+) *$/.exec(lead) ?? [];
  if (holdsSecret(last.replace(/%../g, ''))) return last;
  return !holdsSecret(first) && holdsSecret(first + last) ? first + last : undefined;
}

/** A name such as `code`, which marks a secret in a query and nowhere else. */
function queryNameBefore(lead: string): string | undefined {
  const name = /[?&](\w+)$/.exec(lead)?.[1];
  return isSecretInQuery(name) && !looksSecret(name) ? name : undefined;
}

export function* secretsInPairs(text: string): Iterable<Span> {
  for (let sign = text.indexOf('='); sign >= 0; sign = text.indexOf('=', sign + 1)) {
    const lead = text.slice(Math.max(0, sign - LONGEST_NAME), sign);
    const certain = secretNameBefore(lead);
    const name = certain ?? queryNameBefore(lead);
    // With a bracket first, it is a selector of CSS.
    if (!name || name.lastIndexOf('[') > name.lastIndexOf(']')) continue;
    let start = sign + 1;
    while (text[start] === ' ') start++;
    const closer = CLOSERS[text[start] ?? ''];
    if (closer) start++;
    const [line = ''] = text.slice(start, start + LONGEST_VALUE).split('\n', 1);
    const length = closer
      ? endOfQuoted(text, start, closer) - start
      : line.search(endingFor(lead.slice(0, lead.lastIndexOf(name)), line));
    const end = start + (length < 0 ? line.length : length);
    const isDoubtful = !certain && end - start < SHORTEST_PART;
    if (!/^(true|false|null|)$/i.test(text.slice(start, end))) yield { start, end, isDoubtful };
    sign = Math.max(sign, end - 1);
  }
}

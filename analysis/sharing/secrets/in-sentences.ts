import { holdsSecret } from '../../../protocol/secret-names.ts';
import type { Span } from './span.ts';

/** A word, and then a quote that opens, as in `Wrong password 'x'` and `The API key was: "x"`. */
const QUOTE_AFTER_WORD = /(?<![\w-])(?:([\w-]{1,40}) )?([\w-]{1,40})(?: is| was)?:? (['"“‘`])/g;
const CLOSERS: Record<string, string | undefined> = { '“': '”', '‘': '’' };
/** A parser's "unexpected token '<'" names no secret. */
const SHORTEST = 4;
/** In "Connection string 'Orders' not found", a plain word is the name of a setting. */
const MISSING = /^[a-z]{1,60}\W (?:was |is )?(?:not found|missing)/i;

/** The quote that ends a value has no letter after it, as an apostrophe inside the value has. */
function endOfQuote(text: string, start: number, closer: string): number {
  for (let at = text.indexOf(closer, start); at >= 0; at = text.indexOf(closer, at + 1)) {
    if (!/[\p{L}\p{N}]/u.test(text.charAt(at + 1))) return at;
  }
  return text.length;
}

const names = (first: string, last: string): boolean =>
  holdsSecret(last) ||
  (/^(is|was)$/.test(last) ? holdsSecret(first) : !holdsSecret(first) && holdsSecret(first + last));

/** What an error's message quotes after a secret word. Letters alone may be a name and no value, so they are doubtful. */
export function* secretsInSentences(text: string): Iterable<Span> {
  let done = 0;
  for (const { 0: whole, 1: first = '', 2: last = '', 3: quote = '', index } of text.matchAll(QUOTE_AFTER_WORD)) {
    if (index < done || !names(first, last)) continue;
    const start = index + whole.length;
    done = endOfQuote(text, start, CLOSERS[quote] ?? quote);
    const isNameOfOne = MISSING.test(text.slice(start, done + 20));
    if (done - start >= SHORTEST && !isNameOfOne)
      yield { start, end: done, isDoubtful: !/\d/.test(text.slice(start, done)) };
  }
}

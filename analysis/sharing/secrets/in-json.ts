import { createScanner } from 'jsonc-parser';
import { holdsSecret } from '../../../protocol/secret-names.ts';
import type { Span } from './span.ts';

/** The scanner's `SyntaxKind`, which is a constant enum and so cannot be imported. */
const TOKEN = {
  openBrace: 1,
  closeBrace: 2,
  openBracket: 3,
  closeBracket: 4,
  comma: 5,
  string: 10,
  number: 11,
  end: 17,
};
const JSON_START = /\{\s*"/g;

/** From one opening brace to its closing one. The scanner goes on after an error, and so also reads what has been cut. */
function secretsInObject(
  text: string,
  from: number,
  holdsMore: (text: string) => boolean,
): { spans: Span[]; end: number } {
  const scanner = createScanner(text, true);
  scanner.setPosition(from);
  const spans: Span[] = [];
  /** For each object or list that is open, whether it stands under a secret name. */
  const open: { isSecret: boolean; isList: boolean }[] = [];
  let name: string | undefined;
  let lastValue = '';
  for (let kind: number = scanner.scan(); kind !== TOKEN.end; kind = scanner.scan()) {
    const holder = open.at(-1);
    // As in { "name": "Authorization", "value": "…" }.
    const isSecret = !!holder?.isSecret || holdsSecret(name?.toLowerCase() === 'value' ? lastValue : name);
    if (kind === TOKEN.openBrace || kind === TOKEN.openBracket) {
      open.push({ isSecret, isList: kind === TOKEN.openBracket });
      name = undefined;
    } else if (kind === TOKEN.closeBrace || kind === TOKEN.closeBracket) {
      open.pop();
      if (!open.length) break;
    } else if (kind === TOKEN.comma) {
      name = undefined;
    } else if (kind === TOKEN.string && name === undefined && !holder?.isList) {
      name = scanner.getTokenValue();
    } else if (kind === TOKEN.string || kind === TOKEN.number) {
      lastValue = scanner.getTokenValue();
      const quote = Number(kind === TOKEN.string);
      const start = scanner.getTokenOffset() + quote;
      const end = scanner.getPosition() - (text[scanner.getPosition() - 1] === '"' ? quote : 0);
      if (isSecret || holdsMore(lastValue)) spans.push({ start, end, isDoubtful: !isSecret });
    }
  }
  return { spans, end: scanner.getPosition() };
}

/** `holdsMore` says whether a string has a secret inside it, as JSON within JSON can. */
export function* secretsInJson(text: string, holdsMore: (text: string) => boolean): Iterable<Span> {
  let done = 0;
  for (const { index } of text.matchAll(JSON_START)) {
    if (index < done) continue;
    const { spans, end } = secretsInObject(text, index, holdsMore);
    yield* spans;
    done = end;
  }
}

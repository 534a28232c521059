import { SHORTEST_WORD } from '../../common/known-secrets.ts';
import { unquoted } from '../../common/quote.ts';
import { holdsSecret } from '../../protocol/secret-names.ts';

const LITERAL = /(?:(\w{1,80}) = )?"((?:[^"\\]|\\.)*)"(…?)/g;

/** The strings in a member's preview that stand under a secret name: its own, or that of a member inside it. */
export function secretsInPreview(name: string, preview: string): { text: string; isCut: boolean }[] {
  return Array.from(preview.matchAll(LITERAL))
    .filter(([, member = name, literal = '']) => holdsSecret(member) && literal.trim().length >= SHORTEST_WORD)
    .map(([, , literal = '', cut]) => ({ text: unquoted(literal), isCut: !!cut }));
}

import { quote } from '../../../common/quote.ts';
import { looksSecret } from '../../../protocol/secret-names.ts';
import { holdsSecret } from './names.ts';

/** One value inside a preview. */
export interface Piece {
  text: string;
  /** It is only the beginning of the value. */
  isCut: boolean;
  /** The member or the key under which it stands. */
  name?: string;
}

/** A string literal, or else a bare value such as a number or an address, each perhaps after `Name = `. */
const PIECE = /(?:(\w{1,80}) = )?(?:"((?:[^"\\]|\\.)*)"(…?)|(?!\w{1,80} = )([^\s",{}()[\]](?:[^\s",]*[^\s",})\]])?))/g;
const ESCAPES: Record<string, string | undefined> = { '0': '\0', t: '\t', n: '\n', r: '\r' };

const unquoted = (literal: string): string =>
  literal.replace(/\\(?:u([\da-f]{4})|(.))/gi, (_, code?: string, letter: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );

/** Gives each value in a preview to `rewrite`, as the text that it stands for, and writes back what differs. */
export function rewritePreview(preview: string, rewrite: (piece: Piece) => string): string {
  let last = '';
  return preview.replace(PIECE, (all, member?: string, literal?: string, mark?: string, bare: string = '') => {
    // As in ["token", "…"] and { Type = "refresh_token", Value = "…" }.
    const isValueOfLast =
      (member === undefined || /^value$/i.test(member)) && last.length <= 80 && !/\s/.test(last) && looksSecret(last);
    const name = isValueOfLast && holdsSecret(last) ? last : member;
    const whole = literal === undefined ? bare : unquoted(literal);
    last = literal === undefined ? '' : whole;
    if (/^(true|false|null)$/.test(bare)) return all;
    const innerMark = whole.endsWith('…') ? '…' : '';
    const text = whole.slice(0, whole.length - innerMark.length);
    const next = rewrite({ text, isCut: !!(mark || innerMark), name });
    if (next === text) return all;
    const value = literal === undefined ? next + innerMark : quote(next + innerMark) + (mark ?? '');
    return (member === undefined ? '' : `${member} = `) + value;
  });
}

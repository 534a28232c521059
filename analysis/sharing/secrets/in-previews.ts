import { namesInPreview } from '../../../common/name-ranges.ts';
import { quote, unquoted } from '../../../common/quote.ts';
import { hasSecretWord, holdsSecret } from '../../../protocol/secret-names.ts';

/** One value inside a preview. */
export interface Piece {
  text: string;
  /** It is only the beginning of the value. */
  isCut: boolean;
  /** The member or the key under which it stands. */
  name?: string;
  /** It is no literal, and reads as the name of a type or a method. */
  isCode?: boolean;
}

/** A string literal, or else a bare value such as a number or an address, each perhaps after `Name = `. */
const PIECE = /(?:(\w{1,80}) = )?(?:"((?:[^"\\]|\\.)*)"(…?)|(?!\w{1,80} = )([^\s",{}()[\]](?:[^\s",]*[^\s",})\]])?))/g;

/** Gives each value in a preview to `rewrite`, as the text that it stands for, and writes back what differs. */
export function rewritePreview(preview: string, rewrite: (piece: Piece) => string): string {
  let last = '';
  return preview.replace(PIECE, (all, member?: string, literal?: string, mark?: string, bare: string = '') => {
    // As in ["token", "…"] and { Type = "refresh_token", Value = "…" }.
    const isValueOfLast =
      (member === undefined || /^value$/i.test(member)) && last.length <= 80 && !/\s/.test(last) && hasSecretWord(last);
    const name = isValueOfLast && holdsSecret(last) ? last : member;
    const whole = literal === undefined ? bare : unquoted(literal);
    last = literal === undefined ? '' : whole;
    if (/^(true|false|null)$/.test(bare)) return all;
    const innerMark = whole.endsWith('…') ? '…' : '';
    const text = whole.slice(0, whole.length - innerMark.length);
    const isCode = namesInPreview(bare).length > 0;
    const next = rewrite({ text, isCut: !!(mark || innerMark), name, isCode });
    if (next === text) return all;
    const value = literal === undefined ? next + innerMark : quote(next + innerMark) + (mark ?? '');
    return (member === undefined ? '' : `${member} = `) + value;
  });
}

// What a key looks like once the app has it. Every key is treated alike, since hiding only those that were pressed
// would show which they were.
import { REDACTED } from '../../common/redacted.ts';
import type { Preview } from '../../protocol/values.ts';

/** The values of `KeyboardEvent.code` that are no words of English. */
const CODE =
  /Key[A-Z](?![a-z]|[A-Z]\b)|Digit\d|Numpad(?:\d|Add|Subtract|Multiply|Divide|Decimal)|(?:Shift|Alt|Bracket)(?:Left|Right)/g;
/** The other codes of keys that write. They count beside one of those, or as a whole value. */
const WORD_CODE = /Space|Minus|Equal|Comma|Period|Slash|(?:Intl)?Backslash|Semicolon|Quote|Backquote/g;
/** The keys that change what is written. */
const MODIFIER = /Shift|CapsLock|AltGraph|Backspace|"Dead"/;
const QUOTED_CHARACTER = /"(?:[^"\\]|\\.|\\u\w{4})"|'(?:[^'\\]|\\.|\\u\w{4})'/u;
/** As in `t, i, g` and `84 73 71`. */
const LIST_OF_KEYS = /(?<![^\s",;|>+-])(?:(?:[^\s",;|>+-]|\d{2,3})[\s,;|>+-]{1,3}){2}(?:\S|\d{2,3})(?![^\s",;|>+-])/u;
const NAME_FOR_A_KEY = /(?:key|code|char|character|pressed|which|stroke)s?$/i;
const MEMBER_FOR_A_KEY = /(?:key|keycode|charcode|which)"?(?: = |:)(?!true|false)/i;
const LONE_CHARACTER = /(?<![\p{L}\p{N}])[\p{L}\p{N}](?![\p{L}\p{N}])|(?<=['"])[^\p{L}\p{N}](?=['"])/gu;

export function withoutKeyCodes(text: string, isPreview = false): string {
  // In an object's preview, `ShiftLeft = …` is the name of a member.
  const hide = (code: string, at: number, whole: string): string =>
    isPreview && whole.startsWith(' = ', at + code.length) ? code : REDACTED;
  const shown = text.replace(CODE, hide);
  return shown === text ? text : shown.replace(WORD_CODE, hide);
}

export const withoutLoneCharacters = (text: string): string => text.replace(LONE_CHARACTER, REDACTED);

export const isOneCharacter = (text: string): boolean => text.length <= 2 && [...text].length === 1;

export const mentionsKey = (json: string): boolean => json.search(CODE) >= 0 || MEMBER_FOR_A_KEY.test(json);

const hasWordCode = (text: string): boolean =>
  Array.from(text.matchAll(WORD_CODE)).some(({ 0: code, index }) => text.startsWith(`"${code}"`, index - 1));

/** Whether a value could be a key, or a list of keys, going by its look and its name. */
export function mayBeKey({ kind, text }: Pick<Preview, 'kind' | 'text'>, name = ''): boolean {
  if (kind === 'null' || kind === 'boolean' || kind === 'component' || kind === 'delegate') return false;
  const isText = text.includes('"');
  return (
    NAME_FOR_A_KEY.test(name) ||
    QUOTED_CHARACTER.test(text) ||
    mentionsKey(text) ||
    (isText && (MODIFIER.test(text) || hasWordCode(text) || LIST_OF_KEYS.test(text)))
  );
}

// A secret can be a common word, and so be equal to a name in the app's code. These find the names, which stay.
import { countUpTo } from './count-up-to.ts';
import type { Range } from './readings.ts';

/** A string or a character, or else all up to the next space or comma. */
const PREVIEW_TOKEN = /"(?:[^"\\]|\\[^])*"?|'(?:[^'\\]|\\.{1,5})'|(?<![^\s",])[^\s",]+/g;
const CODE_NAME = /^[([{]?[\p{L}_][\p{L}\p{N}_.<>[\]()?`]*$/u;

/** A string, an address or a comment, or else a name of letters alone. */
const SHEET_TOKEN = /"[^"]*"?|'[^']*'?|url\([^)]*\)?|\/\*(?:[^*]|\*(?!\/))*|(?<![\w-])[\w-]+/gi;

function rangesOf(text: string, tokens: RegExp, isName: RegExp): Range[] {
  return Array.from(text.matchAll(tokens))
    .filter(([token]) => isName.test(token))
    .map(({ 0: token, index }) => ({ start: index, end: index + token.length }));
}

/** Of the other kinds of preview, a bare word is data: an address or an id. */
export const showsNames = (kind: string | undefined, text: string): boolean =>
  kind === 'object' || text.startsWith('typeof(');

/** The names of types, members and methods in a value's preview. */
export const namesInPreview = (preview: string): Range[] => rangesOf(preview, PREVIEW_TOKEN, CODE_NAME);

/** The selectors, properties and keywords of a style sheet. */
export const namesInSheet = (css: string): Range[] => rangesOf(css, SHEET_TOKEN, /^[a-z_-]+$/i);

/** Those that lie in no name. `names` are in order. */
export function outside<Part extends Range>(parts: Part[], names: Range[]): Part[] {
  return parts.filter(({ start, end }) => {
    const name = names[countUpTo(names, (each) => each.start <= start) - 1];
    return !name || end > name.end;
  });
}

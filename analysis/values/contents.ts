// What a preview spells out, for the rules that look for a value in the app's own text. Saving may rewrite both, so what
// such a rule finds belongs in protocol/text-facts.ts.
import { unquoted } from '../../common/quote.ts';
import { afterLast } from '../../common/text-parts.ts';
import type { Preview } from '../../protocol/values.ts';
import { areAlike } from './compare.ts';

const STRING = /^"((?:[^"\\]|\\.)*)"(…?)/;
/** A shorter text is a part of too many others. */
const SHORTEST_PART = 3;

/** A value as markup would write it. */
export interface Written {
  text: string;
  /** It is only the beginning. */
  isCut: boolean;
}

/** Undefined for all but strings, numbers and enums, since their form on a page is not known. */
export function writtenFormOf({ kind, text }: Preview): Written | undefined {
  if (kind === 'number') return { text, isCut: false };
  if (kind === 'enum') return { text: afterLast(text, '.'), isCut: false };
  const [, literal, cut] = (kind === 'string' && STRING.exec(text)) || [];
  return literal === undefined ? undefined : { text: unquoted(literal), isCut: !!cut };
}

/** The characters of a string that is shown whole. */
export function stringIn(value: Preview | undefined): string | undefined {
  const written = value?.kind === 'string' && !value.original ? writtenFormOf(value) : undefined;
  return written?.isCut ? undefined : written?.text;
}

export const numberIn = (value: Preview | undefined): number => (value?.kind === 'number' ? Number(value.text) : NaN);

/** Whether it is what the user entered, as far as its preview goes. */
export function isEntry(value: Preview, entered: string | boolean): boolean {
  const { text = value.text, isCut = false } = writtenFormOf(value) ?? {};
  return isCut ? String(entered).startsWith(text) : text === String(entered);
}

/** Whether a key, which is recorded only as text, is this value or is made of it. */
export function isInKey(value: Preview, key: string): boolean {
  const { kind, text } = value;
  if (areAlike(value, { kind, text: key })) return true;
  const [shown = ''] = text.split(/"?…/, 1);
  return kind !== 'null' && shown.length >= SHORTEST_PART && key.includes(shown);
}

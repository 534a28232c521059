// A preview's text is for people: it can be cut, redacted or blanked. Analysis compares values only through this file.
import { REDACTED } from '../../common/redacted.ts';
import type { Likeness, Preview } from '../../protocol/values.ts';

export type Sameness = 'same' | 'different' | 'unknown';

/** The kind that the value has, also once saving has redacted it. */
export const kindOf = ({ kind, original }: Preview): Preview['kind'] => original?.kind ?? kind;

/** `Equals` does not see a decimal's trailing zeros, the sign of a zero or the kind of a date. */
export function comparableText({ kind, text, type }: Preview): string {
  if (kind === 'number')
    return text
      .replace(/(\.(?:\d*[1-9])?)0+$/, '$1')
      .replace(/\.$/, '')
      .replace(/^-0$/, '0');
  return /^DateTime\??$/.test(type ?? '') && kind === 'scalar' ? text.replace(/(?<=\d)\D+$/, '') : text;
}

/** Whether a part of the text was taken out, with nothing to tell what it was equal to. */
export function isObscured({ kind, text, original }: Preview): boolean {
  if (original) return original.id === undefined;
  // Sources and older files do not mark a secret that they take out of the middle of a text.
  return kind === 'redacted' || text.includes(REDACTED);
}

function haveOneText(a: Preview, b: Preview): boolean {
  const one = a.original?.id;
  const other = b.original?.id;
  if (one !== undefined && other !== undefined) return one === other;
  return a.text === b.text || comparableText(a) === comparableText(b);
}

/** A value under a secret's name is redacted whole, and the same value under another name is not. A string is under both. */
const mayBeRedactedTwin = (a: Preview, b: Preview): boolean =>
  (a.kind === 'redacted') !== (b.kind === 'redacted') &&
  (a.original?.id === undefined || b.original?.id === undefined) &&
  a.type === b.type &&
  kindOf(a) === kindOf(b) &&
  kindOf(a) !== 'string';

const bothDiffer = (a: number | undefined, b: number | undefined): boolean =>
  a !== undefined && b !== undefined && a !== b;

/** An equal fingerprint proves nothing, since only so much of a value goes into it. */
const isWhole = (value: Preview): boolean =>
  !value.expandable && !isObscured(value) && !/^(object|collection|delegate)$/.test(kindOf(value));

/**
 * Whether two values of one renderer have the same content. `likeness` is what the source found on comparing the values
 * themselves, where it did.
 */
export function compareValues(a: Preview, b: Preview, likeness?: Likeness): Sameness {
  if (a.kind === 'unknown' || b.kind === 'unknown') return 'unknown';
  if (bothDiffer(a.fingerprint, b.fingerprint)) return 'different';
  if (mayBeRedactedTwin(a, b)) return 'unknown';
  if (!haveOneText(a, b)) return 'different';
  if (a.kind === 'component' && a.component !== undefined && b.component !== undefined)
    return a.component === b.component ? 'same' : 'different';
  if (likeness === 'same' || likeness === 'equal') return 'same';
  // Another object may have the same content, and another string or number cannot.
  if (likeness === 'other' && !/^(object|collection|delegate)$/.test(kindOf(b))) return 'different';
  return isWhole(a) && isWhole(b) ? 'same' : 'unknown';
}

/** They are certain to differ, or only one is there. */
export const differ = (a: Preview | undefined, b: Preview | undefined): boolean =>
  a && b ? compareValues(a, b) === 'different' : a !== b;

/** Both could be read, and nothing that was recorded tells them apart. */
export const areAlike = (a: Preview | undefined, b: Preview | undefined): boolean =>
  !!a && !!b && a.kind !== 'unknown' && b.kind !== 'unknown' && !differ(a, b);

/** For maps and sets of values from one sort of place, such as frames. It has letters only if the text has. */
export const valueKey = (value: Preview): string =>
  value.original?.id === undefined && value.fingerprint === undefined
    ? comparableText(value)
    : `${comparableText(value)} ${value.original?.id ?? ''} ${value.fingerprint ?? ''}`;

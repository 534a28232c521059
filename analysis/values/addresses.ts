import type { Span } from '../../protocol/trace.ts';
import { addressShape } from '../interactions/waterfall.ts';

type Call = Pick<Span, 'id' | 'kind' | 'name' | 'addressId' | 'textFacts'>;

/** It is empty or cut, or a part of it was taken out. */
const PARTIAL = /^$|…$|redacted|\?\*$/;

/** The same for calls that ask for the same sort of thing, perhaps for different rows. */
export function shapeKey({ kind, name, textFacts }: Call): string {
  if (kind !== 'http') return name;
  return textFacts ? `shape ${textFacts.shape}` : addressShape(name);
}

/** The same only for calls that are known to ask for the same. The server and the browser may reach one API by different hosts. */
export function pathKey({ id, kind, name, addressId, textFacts }: Call): string {
  if (kind !== 'http') return name;
  if (textFacts) return `path ${textFacts.path}`;
  if (!PARTIAL.test(name)) return name.replace(/^https?:\/\/[^/]*/, '');
  return addressId === undefined ? `span ${id}` : `address ${addressId}`;
}

/** Whether two requests are known to have gone to one address. */
export function haveOneAddress(a: Call, b: Call): boolean {
  if (a.addressId !== undefined && b.addressId !== undefined) return a.addressId === b.addressId;
  return shapeKey(a) === shapeKey(b) && pathKey(a) === pathKey(b);
}

/** A look-up of one row has a literal limit, so only a parameter counts. */
const PAGED_STATEMENT = /\bOFFSET\s+[@$:?\d]|\bLIMIT\s+[@$:?]|\bTOP\s?\(@/i;
const PAGED_ADDRESS =
  /[?&](page(_?(number|index|token|no))?|(%24|\$)?skip(token)?|offset|start(index)?|cursor|after)=/i;

export const asksForPage = ({ kind, name, isPaged }: Pick<Span, 'kind' | 'name' | 'isPaged'>): boolean =>
  isPaged ?? ((kind === 'sql' && PAGED_STATEMENT.test(name)) || (kind === 'http' && PAGED_ADDRESS.test(name)));

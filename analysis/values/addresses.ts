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

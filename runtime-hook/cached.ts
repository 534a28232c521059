// A released path.
export { cached } from '../protocol/cached.ts';

// A released path.
export { consumersOf, ownerOf, type Consumer } from './cascades/consumers.ts';

import type { attach as attachInSource } from '../../cli/api/api.ts';
import { inRoot } from '../../scripts/paths.ts';

/** The test API as a user gets it, from the build. */
export const attach: typeof attachInSource = async (...args) =>
  (await import(inRoot('dist', 'cli', 'api.js'))).attach(...args);

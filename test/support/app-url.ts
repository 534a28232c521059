import { expect, inject } from 'vitest';
import { needsOf } from '../../scripts/test/needs.ts';

/** A whole run starts every app, so this checks that the file would also work when it is run alone. */
export function appUrl(app: string, path: string): string {
  const file = expect.getState().testPath!;
  if (!needsOf([file]).has(app)) throw new Error(`Add ${app} to the "// Needs:" line of ${file}.`);
  const origin = inject('urls')[app];
  if (!origin)
    throw new Error(`${app} is not running. A test that uses it must have that release of .NET in its name.`);
  return origin + path;
}

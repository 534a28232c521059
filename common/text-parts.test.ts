import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitsWildcards } from './text-parts.ts';

test('a star stands for anything, as `.*` does in a regular expression', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[ab]{0,6}$/), fc.stringMatching(/^[ab*]{0,6}$/), (text, pattern) => {
      expect(fitsWildcards(text, pattern)).toBe(new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(text));
    }),
    { seed: 14, numRuns: 1000 },
  );
});

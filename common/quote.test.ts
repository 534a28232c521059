import { expect, test } from 'vitest';
import { quote, shorten } from './quote.ts';

test('escapes what cannot be seen, and leaves every script alone', () => {
  expect(quote('\u001b\u0085\u202e\udc00')).toBe('"\\u001b\\u0085\\u202e\\udc00"');
  expect(quote('می‌خواهم 👩‍🔬')).toBe('"می‌خواهم 👩‍🔬"');
  expect(quote("'", "'")).toBe("'\\''");
});

test('never cuts a surrogate pair in two', () => {
  expect([shorten('a🌊b', 2), shorten('a🌊b', 3), shorten('a🌊b', 4)]).toEqual(['a…', 'a🌊…', 'a🌊b']);
});

import { expect, test } from 'vitest';
import { bytesFor } from './memory.ts';

const plain = (length) => bytesFor({ length, sentLength: length });

test('a packed message counts for less than it stands for, but never for next to nothing', () => {
  expect(bytesFor({ length: 190_000, sentLength: 22_000 })).toBe(plain(88_000));
  expect(bytesFor({ length: 190_000, sentLength: 100 })).toBe(plain(47_500));
  expect(bytesFor({ length: 190_000, sentLength: 150_000 })).toBe(plain(190_000));
});

import { expect, test } from 'vitest';
import type { Frame } from '../../protocol/frames.ts';
import { blazorMatcher, matchAttributes } from './matching.ts';

test('an attribute whose number no .NET integer can hold is still paired', () => {
  const frames: Frame[] = [{ type: 'Attribute', name: 'a', sequence: 2 ** 31 }];
  expect(matchAttributes(frames, [0], [], [])).toEqual([{ old: 0, rule: 'sequence-gone' }]);
  expect(matchAttributes([], [], frames, [0])).toEqual([{ new: 0, rule: 'sequence-new' }]);
});

test('a range that claims to go far beyond its frames ends with them', () => {
  const side = (...numbers: number[]) => ({
    frames: numbers.map((sequence): Frame => ({ type: 'Text', text: '', sequence })),
    key: () => undefined,
  });
  const rules = (end: number) =>
    blazorMatcher(side(1, 1, 2), side(1, 2))({ old: [0, 1, 2], new: [0, 1], ends: [end, end] }).map(({ rule }) => rule);
  expect(rules(2 ** 40)).toEqual(['sequence', 'loop-shorter', 'sequence']);
});

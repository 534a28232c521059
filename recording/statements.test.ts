import { expect, test } from 'vitest';
import CASES from '../test/fixtures/statement-cases.json' with { type: 'json' };
import { statementKindOf } from './statements.ts';

const cases = Object.entries(CASES).flatMap(([kind, texts]) => texts.map((text) => [text, kind]));

test.each(cases)('in an older recording, %j is of the kind %s', (name, kind) => {
  expect(statementKindOf({ kind: 'sql', name })).toBe(kind);
});

test('the recorded kind counts, whatever has become of the text', () => {
  expect(statementKindOf({ kind: 'sql', name: 'xxxxxx', statement: 'read' })).toBe('read');
});

test('a span without a statement has no kind', () => {
  expect(statementKindOf({ kind: 'http', name: 'SELECT 1' })).toBeUndefined();
  expect(statementKindOf({ kind: 'sql', name: '', dropped: 3 })).toBeUndefined();
  expect(statementKindOf({ kind: 'sql', name: 'Select', clashesWith: '' })).toBeUndefined();
});

import { expect, test } from 'vitest';
import { RULES } from '../../analysis/findings/rule-list.ts';
import { junitOf } from './junit.ts';

test('no part of the report holds a character that XML forbids', () => {
  const text = '<a>\0\uffff';
  const component = { id: 1, info: {} };
  const finding = {
    id: text,
    rule: RULES[0],
    severity: 'error',
    component,
    message: text,
    advice: text,
    code: [text],
    cost: {},
  };
  const xml = junitOf(text, [], [finding], [], [text]);
  expect(xml).toMatch(/<failure message="&#60;a&#62;\\0\?">[^<]*&#60;a&#62;\\0\?/);
  for (const forbidden of ['<a>', '\0', '\uffff']) expect(xml).not.toContain(forbidden);
});

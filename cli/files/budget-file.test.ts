import { expect, test } from 'vitest';
import { LIMIT_NAMES } from '../../analysis/budget/budget.ts';
import schema from '../../budget.schema.json' with { type: 'json' };
import { BUDGET_KEYS, parseBudget } from './budget-file.ts';

const TEXT = [
  '{',
  '  // Grüße',
  '  "total": { "renders": 3, /* generous */ },',
  '  "types": { "Größe": { "edits": 0 } },',
  '  "allow": ["missing-key"]',
  '}',
  '',
].join('\r\n');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const parse = (text: string | Uint8Array) => parseBudget(typeof text === 'string' ? Buffer.from(text) : text, 'b.json');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', utf16(`\ufeff${TEXT}`)],
  ['UTF-16, big-endian', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16 with no mark', utf16(TEXT)],
  ['UTF-16, big-endian with no mark', utf16(TEXT).swap16()],
])('a budget in %s, with comments, CRLF and a trailing comma, reads the same', (_, bytes) => {
  expect(parse(bytes)).toEqual({ total: { renders: 3 }, types: { Größe: { edits: 0 } }, allow: ['missing-key'] });
});

test.each([
  [' \n// nothing', 'b.json is empty'],
  ['[]', 'b.json, line 1: the budget must be an object'],
  [
    '{\r\n"total": {},\r\n"totl": {}}',
    'b.json, line 3: unknown key "totl" in the budget. It takes total, interaction, interactions, types, allow',
  ],
  ['{"types": {"Row":\n{"render": 1}}}', 'b.json, line 2: unknown key "render" in "Row". It takes renders,'],
  ['{"constructor": 1}', 'unknown key "constructor"'],
  ['{"total": {"edits": 1,\r"edits": 2}}', 'line 2: "edits" stands twice in "total"'],
  ['{"total": {\n"edits": "3"}}', 'line 2: "edits" must be a whole number'],
  ['{"total": {"edits": -1}}', 'must be a whole number'],
  ['{"total": {"edits": 1.5}}', 'must be a whole number'],
  ['{"total": {}\n"types": {}}', 'line 2: a comma is missing'],
  ['{\n“total”: {}}', 'line 2: this is not JSON'],
  ['{"total": {}', 'a } is missing'],
  ['{"allow": [\n"missing-keys"]}', 'line 2: "missing-keys" in "allow" is not the id of a rule'],
  [Buffer.from('{"types": {\n"Größe": {}}}', 'latin1'), 'line 2: this name is not valid UTF-8'],
  ['['.repeat(200_000), 'nested too deeply'],
])('a mistake is named (%#)', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('the published schema has the keys that are read', () => {
  expect(Object.keys(schema.properties)).toEqual(Object.keys(BUDGET_KEYS));
  expect(Object.keys(schema.definitions.limits.properties)).toEqual(LIMIT_NAMES);
});

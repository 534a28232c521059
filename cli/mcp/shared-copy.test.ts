import { expect, test } from 'vitest';
import type { Entry } from '../../protocol/messages.ts';
import { Recording } from '../../recording/recording.ts';
import { SharedCopy } from './shared-copy.ts';

const SECRET = 'ZQ8kept4secret';
const page = { kind: 'page', protocol: 1, document: 'a', url: 'https://boats.example/', state: 'running' } as const;
const saying = (text: string): Entry => ({ frame: 0, message: { kind: 'unheard', text } });
const NOTHING: Entry = { frame: 0, message: { kind: 'trace', trace: { origins: [], spans: [], links: [] } } };

/** The secret stands in a harmless place first, and shows itself only after that has been copied. */
function withLateSecret(entriesBetween: number) {
  const original = new Recording();
  const copy = new SharedCopy(original);
  original.add({ frame: 0, message: page });
  original.add(saying(`Hello ${SECRET}`));
  for (let count = 0; count < entriesBetween; count++) original.add(NOTHING);
  const firstText = () => JSON.stringify(copy.analysis.recording.journal.entries[1]!.entry);
  expect(firstText()).toContain(SECRET);
  original.add(saying(`password=${SECRET}`));
  return { copy, text: firstText() };
}

test('a short copy is made afresh when a secret comes to light', () => {
  expect(withLateSecret(10).text).toContain('Hello redacted');
});

test('a long copy stays, and the secret is taken out of each answer', () => {
  const { copy, text } = withLateSecret(5000);
  expect(copy.withoutLateSecrets(text)).toContain('Hello redacted');
});

test('the copy stays within the budget, and what it drops is no gap for the findings', () => {
  const original = new Recording(1000);
  const copy = new SharedCopy(original);
  original.add({ frame: 0, message: page }, 10);
  for (let count = 0; count < 1000; count++) {
    original.add(NOTHING, 10);
    copy.keepUp();
  }
  expect(copy.analysis.recording.journal.entries.length).toBeLessThanOrEqual(100);
  expect(copy.analysis.report().gaps).toEqual([]);
});

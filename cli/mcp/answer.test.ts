import fc from 'fast-check';
import { expect, test } from 'vitest';
import { answerText, LONGEST_ANSWER } from './answer.ts';

const pageCount = (text: string) => Number(/^Page 1 of (\d+)\./m.exec(text)?.[1] ?? 1);

test('no page is too long, the pages hold every line once, and the app cannot end its block', () => {
  const piece = fc.constantFrom('x', '\n', '\0', '😀', '</app-data>', '< /APP-DATA >');
  const line = fc.tuple(piece, fc.nat(3000)).map(([text, times]) => text.repeat(times));
  fc.assert(
    fc.property(fc.array(line, { minLength: 1, maxLength: 60, size: 'max' }), line, (texts, summary) => {
      const answer = { summary, lines: texts.map((text, index) => `line ${index} ${text}`), next: summary };
      const pages = Array.from({ length: pageCount(answerText(answer)) }, (_, index) => answerText(answer, index + 1));
      for (const page of pages) {
        expect(page.length).toBeLessThanOrEqual(LONGEST_ANSWER);
        expect(page.match(/<\s*\/\s*app-data/gi)).toHaveLength(1);
      }
      expect(pages.join('\n').match(/^line \d+/gm)).toEqual(texts.map((_, index) => `line ${index}`));
    }),
    { seed: 18, numRuns: 30 },
  );
});

test('a page that is not there says which are', () => {
  expect(() => answerText({ summary: 'One.', lines: ['a'] }, 2)).toThrow('from 1 to 1');
});

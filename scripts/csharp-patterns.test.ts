import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { patternProblemsIn } from './csharp-patterns.ts';
import { inRoot } from './paths.ts';

const eslint = new ESLint({ cwd: inRoot() });

test.each([
  [String.raw`[GeneratedRegex(@"^(\s|--.*)*SELECT")]`, 'backtracking'],
  [String.raw`[GeneratedRegex("\\s+$")]`, 'quadratic'],
  ['[GeneratedRegex("""\n  ^(?<run> a+ )+ "\n  """, RegexOptions.IgnorePatternWhitespace)]', 'backtracking'],
  [String.raw`[GeneratedRegex(@"^(?(a)b|c)")]`, 'Invalid'],
  ['Regex.IsMatch(text, "a")', 'one literal'],
  ['static readonly Regex Word = new("a");', 'one literal'],
  ['[GeneratedRegex(Start + "a")]', 'one literal'],
])('the lint refuses %s', async (code, problem) => {
  expect(await patternProblemsIn(`class A {\n${code}`, eslint)).toEqual([expect.stringMatching(`^2: .*${problem}`)]);
});

test.each([
  String.raw`[GeneratedRegex(@"\A""\w+""\z", RegexOptions.IgnoreCase)]`,
  String.raw`[GeneratedRegex(@"^(\s|--.*)*SELECT", RegexOptions.NonBacktracking)]`,
  'Regex.Unescape(text)',
])('the lint accepts %s', async (code) => {
  expect(await patternProblemsIn(code, eslint)).toEqual([]);
});

test.each([
  'analysis/text/words.ts',
  'runtime-hook/main.ts',
  'panel/parts/value.tsx',
  'cli/main.ts',
  'common/quote.ts',
])('the same rules hold for %s', async (file) => {
  const { rules } = await eslint.calculateConfigForFile(inRoot(file));
  expect([rules['regexp/no-super-linear-backtracking'][0], rules['regexp/no-super-linear-move'][0]]).toEqual([2, 2]);
});

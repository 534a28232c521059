// .NET's analyzers do not look for backtracking. So the patterns in the C# are put to the rules that check the TypeScript.
import { readdirSync, readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import { InputError } from '../cli/input-error.ts';
import { inRoot } from './paths.ts';

/** The attribute, with a raw, a verbatim or a plain string, and then its options. */
const GENERATED = /\[GeneratedRegex\(\s*(?:"""((?:(?!""")[^])*)"""|@"((?:[^"]|"")*)"|"((?:[^"\\]|\\.)*)")([^)"]*)\)\]/g;
const ANY_USE = /\[GeneratedRegex\b|\bnew Regex\(|\bRegex \w+ = new\(|\bRegex\.(?!Escape|Unescape)\w+\(/g;
const UNCHECKED = 'Write it as one literal in a [GeneratedRegex], where it can be checked.';
const ADVICE = 'Make it linear, or give it RegexOptions.NonBacktracking.';

/** In JavaScript's syntax, and no stricter than it was. */
function literalOf(pattern: string, options: string): string {
  const compact = options.includes('IgnorePatternWhitespace')
    ? pattern.replace(/\\[^]|\s/g, (part) => (part.length > 1 ? part : ''))
    : pattern.trim();
  const anchors: Record<string, string | undefined> = {
    '\\A': '^',
    '\\z': '$',
    '\\Z': '$',
    '(?i:': '(?:',
    '(?>': '(?:',
  };
  const source = compact.replace(/\\[^]|\(\?i:|\(\?>|\(\?<\w+>/g, (part) => {
    if (part.startsWith('(?<')) return '(';
    // With the flag for Unicode, JavaScript refuses an escape that is not needed.
    return anchors[part] ?? (/^\\[ #"'<>&=:,]/.test(part) ? part.slice(1) : part);
  });
  const flags = Object.entries({ i: 'IgnoreCase', m: 'Multiline', s: 'Singleline' })
    .filter(([, option]) => options.includes(option))
    .map(([flag]) => flag);
  return `new RegExp(${JSON.stringify(source)}, '${source.includes('\\p{') ? 'u' : ''}${flags.join('')}');`;
}

const lineAt = (code: string, index: number): number => code.slice(0, index).split('\n').length;

/** What is wrong with the regular expressions in a C# file, each with its line. */
export async function patternProblemsIn(code: string, eslint = new ESLint({ cwd: inRoot() })): Promise<string[]> {
  const checked = new Map(Array.from(code.matchAll(GENERATED), (found) => [found.index, found]));
  const problems: string[] = [];
  for (const { index } of code.matchAll(ANY_USE)) {
    const found = checked.get(index);
    const [, raw, verbatim, plain = '', options = ''] = found ?? [];
    if (!found) problems.push(`${lineAt(code, index)}: ${UNCHECKED}`);
    if (!found || options.includes('NonBacktracking')) continue;
    const pattern = raw ?? verbatim?.replaceAll('""', '"') ?? (JSON.parse(`"${plain}"`) as string);
    const [result] = await eslint.lintText(literalOf(pattern, options), { filePath: inRoot('pattern.js') });
    const first = result?.messages.find(({ ruleId }) => ruleId?.startsWith('regexp/') ?? true);
    const invalid = result?.messages.find(({ ruleId }) => ruleId === 'no-invalid-regexp');
    const { message } = first ?? invalid ?? {};
    if (message) problems.push(`${lineAt(code, index)}: ${message} ${ADVICE}`);
  }
  return problems;
}

export async function checkCsharpPatterns(): Promise<void> {
  const eslint = new ESLint({ cwd: inRoot() });
  const files = readdirSync(inRoot('dotnet'), { recursive: true, encoding: 'utf8' });
  const problems: string[] = [];
  for (const file of files.filter((name) => name.endsWith('.cs') && !name.startsWith('Tests'))) {
    const found = await patternProblemsIn(readFileSync(inRoot('dotnet', file), 'utf8'), eslint);
    problems.push(...found.map((problem) => `dotnet/${file}:${problem}`));
  }
  if (problems.length) throw new InputError(problems.join('\n'));
}

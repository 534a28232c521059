import type { Span, StatementKind } from '../protocol/trace.ts';

// Recordings of release 0.1.0, and apps pinned to its package, give a statement only as text. This file alone reads it,
// by the rules of dotnet/Server/Sql/StatementKinds.cs. Both are tested on test/fixtures/statement-cases.json.

/** A comment, something quoted, a word or a sign. A text may have been cut, so nothing needs its closer. */
const TOKEN = /--.*|\/\*[^]*?(?:\*\/|$)|'[^']*'?|"[^"]*"?|`[^`]*`?|\[[^\]]*\]?|[\p{L}\p{N}_$@]+|\S/gu;
const WRITING = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE', 'REPLACE', 'UPSERT', 'TRUNCATE']);
/** These only prepare for the statement after them. */
const PREPARING = new Set(['SET', 'DECLARE']);

function statementsIn(text: string): string[][] {
  const statements: string[][] = [[]];
  for (const [token] of text.toUpperCase().matchAll(TOKEN)) {
    if (token === ';') statements.push([]);
    else if (!token.startsWith('--') && !token.startsWith('/*')) statements.at(-1)?.push(token);
  }
  return statements;
}

/** A verb begins or follows the brackets of a common table. Elsewhere the word is a function, or ends `FOR UPDATE`. */
const writesInWith = (tokens: string[]): boolean =>
  tokens.some((token, at) => WRITING.has(token) && /^[()]$/.test(tokens[at - 1] ?? '') && tokens[at + 1] !== '(');

function kindOfOne(tokens: string[]): StatementKind | undefined {
  const verb = tokens.find((token) => token !== '(');
  if (verb === undefined || PREPARING.has(verb)) return undefined;
  if (WRITING.has(verb) || (verb === 'WITH' && writesInWith(tokens))) return 'write';
  if (verb !== 'SELECT' && verb !== 'WITH') return 'other';
  return tokens.includes('INTO') ? 'write' : 'read';
}

function fromOldText(text: string): StatementKind {
  const kinds = new Set(statementsIn(text).map(kindOfOne));
  if (kinds.has('write')) return 'write';
  return kinds.has('read') && !kinds.has('other') ? 'read' : 'other';
}

/** Undefined for a span that is no statement, that was only counted, or that was refused before it had a statement. */
export function statementKindOf(
  span: Pick<Span, 'kind' | 'name' | 'statement' | 'dropped' | 'clashesWith'>,
): StatementKind | undefined {
  if (span.kind !== 'sql' || span.dropped || span.clashesWith !== undefined) return undefined;
  return span.statement ?? fromOldText(span.name);
}

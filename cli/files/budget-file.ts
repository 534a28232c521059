import { readFile, stat } from 'node:fs/promises';
import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { LIMIT_NAMES, type Budget } from '../../analysis/budget/budget.ts';
import { isRuleOrFinding } from '../../analysis/findings/rule-list.ts';
import { shorten } from '../../common/quote.ts';
import { fileProblem, InputError } from '../input-error.ts';
import { decodedJson } from './json-text.ts';

const LARGEST = 1 << 20;

/** A mistake, at an offset in the text. */
class Mistake extends Error {
  constructor(
    readonly offset: number,
    message: string,
  ) {
    super(message);
  }
}

const SYNTAX: Record<string, string | undefined> = {
  InvalidSymbol: 'this is not JSON: names and texts need straight double quotes',
  UnexpectedEndOfString: 'a text has no closing quote',
  UnexpectedEndOfComment: 'a comment is not closed',
  EndOfFileExpected: 'something follows the end of the budget',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing',
  ValueExpected: 'a value is missing',
  PropertyNameExpected: 'a name in double quotes is expected',
};

type Check = (node: Node, name: string) => void;

/** With a function, any key is allowed. */
function checkObject(node: Node, name: string, members: Record<string, Check> | Check): void {
  if (node.type !== 'object') throw new Mistake(node.offset, `${name} must be an object`);
  const seen = new Set<string>();
  for (const { children: [keyNode, value] = [], offset } of node.children ?? []) {
    const key = String(keyNode?.value);
    const check = typeof members === 'function' ? members : new Map(Object.entries(members)).get(key);
    if (!check)
      throw new Mistake(
        offset,
        `unknown key "${shorten(key, 60)}" in ${name}. It takes ${Object.keys(members)
          .filter((each) => each !== '$schema')
          .join(', ')}`,
      );
    if (seen.has(key)) throw new Mistake(offset, `"${key}" stands twice in ${name}`);
    // Comments may be in any code page. A name that is not UTF-8 would silently match nothing.
    if (key.includes('\ufffd')) throw new Mistake(offset, 'this name is not valid UTF-8: save the file as UTF-8');
    seen.add(key);
    if (value) check(value, `"${key}"`);
  }
}

const count: Check = ({ value, offset }, name) => {
  if (!Number.isSafeInteger(value) || (value as number) < 0)
    throw new Mistake(offset, `${name} must be a whole number, 0 or more, with no quotes`);
};
const limits: Check = (node, name) =>
  checkObject(node, name, Object.fromEntries(LIMIT_NAMES.map((each) => [each, count])));
const limitsByName: Check = (node, name) => checkObject(node, name, limits);
const ids: Check = (node, name) => {
  if (node.type !== 'array') throw new Mistake(node.offset, `${name} must be a list`);
  const wrong = node.children?.find(({ value }) => typeof value !== 'string' || !isRuleOrFinding(value));
  if (wrong)
    throw new Mistake(
      wrong.offset,
      `${shorten(JSON.stringify(getNodeValue(wrong)), 60)} in ${name} is not the id of a rule or a finding`,
    );
};

export const BUDGET_KEYS = {
  $schema: (): void => undefined,
  total: limits,
  interaction: limits,
  interactions: limitsByName,
  types: limitsByName,
  allow: ids,
};

/** Throws an `InputError` that names the line of the first mistake. */
export function parseBudget(bytes: Uint8Array, file: string): Budget {
  const text = decodedJson(bytes);
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    const [error] = errors;
    if (!tree && !errors.some(({ length }) => length)) throw new InputError(`${file} is empty`);
    if (error || !tree)
      throw new Mistake(
        error?.offset ?? 0,
        (error && SYNTAX[printParseErrorCode(error.error)]) ?? 'this is not valid JSON',
      );
    checkObject(tree, 'the budget', BUDGET_KEYS);
    return getNodeValue(tree) as Budget;
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(`${file} is nested too deeply to be a budget`);
    if (!(error instanceof Mistake)) throw error;
    throw new InputError(`${file}, line ${text.slice(0, error.offset).split(/\r\n|\r|\n/).length}: ${error.message}`);
  }
}

export async function readBudget(file: string): Promise<Budget> {
  const refuse = (error: unknown): Promise<never> =>
    Promise.reject(new InputError(`cannot read ${file}: ${fileProblem(error)}`));
  if ((await stat(file).catch(refuse)).size > LARGEST) throw new InputError(`${file} is too large to be a budget`);
  return parseBudget(await readFile(file).catch(refuse), file);
}

import { styleText } from 'node:util';
import { escapeOf, printable } from '../../common/quote.ts';
import { onOneLine } from '../../common/text-parts.ts';
import { clearProgress } from './progress.ts';

// Everything printed may hold text from the page, so control characters are always written as escapes.

const PIECE_LENGTH = 1 << 16;
const COLOURS = { error: 'red', warning: 'yellow', hint: 'cyan' } as const;

/** Only on a terminal, and not with NO_COLOR. */
function coloured(line: string): string {
  if (!process.stdout.isTTY || !process.stdout.hasColors()) return line;
  return line.replace(/^(error|warning|hint)(?= [\w-]+: )/, (word) =>
    styleText(['bold', COLOURS[word as keyof typeof COLOURS]], word),
  );
}

/** In pieces, since all of a large recording's output can be longer than a string may be. */
function write(texts: Iterable<string>): void {
  let piece = '';
  for (const text of texts) {
    piece += text;
    if (piece.length < PIECE_LENGTH) continue;
    process.stdout.write(piece);
    piece = '';
  }
  process.stdout.write(piece);
}

export function printLines(lines: string[], hasSeverities = false): void {
  write(lines.map((line) => `${hasSeverities ? coloured(printable(line)) : printable(line)}\n`));
}

/** PowerShell reads a program's output in the console's code page, where only ASCII is sure to arrive whole. */
function portable(json: string): string {
  if (process.platform !== 'win32' || process.stdout.isTTY) return json;
  return json.replace(/[\u0080-\uffff]/g, escapeOf);
}

/** JSON escapes only the lowest controls by itself. */
const jsonOf = (value: unknown): string =>
  portable(JSON.stringify(value, null, 2).replace(/[\u007f-\u009f\u2028\u2029\p{Bidi_Control}]/gu, printable));

export function printJson(value: unknown): void {
  write([jsonOf(value), '\n']);
}

/** The same as `printJson` of the mapped list, which is never held whole. */
export function printJsonList<Item>(items: readonly Item[], toJson: (item: Item) => unknown): void {
  function* pieces(): Iterable<string> {
    for (const [index, item] of items.entries()) yield `${index ? ',' : '['}${jsonOf([toJson(item)]).slice(1, -2)}`;
    yield items.length ? '\n]\n' : '[]\n';
  }
  write(pieces());
}

/** One line on standard error. */
export function warn(text: string): void {
  clearProgress();
  process.stderr.write(`renderscope: ${printable(onOneLine(text).trim())}\n`);
}

/** Pads each column but the last to its widest cell. Columns named in `numeric` align to the right. */
export function table(rows: string[][], numeric: number[] = []): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const pad = (cell: string, column: number): string =>
    cell[numeric.includes(column) ? 'padStart' : 'padEnd'](widths[column] ?? 0);
  return rows.map((row) =>
    row
      .map((cell, column) => (column === row.length - 1 ? cell : pad(cell, column)))
      .join('  ')
      .trimEnd(),
  );
}

const DEEPEST_INDENT = 60;

export const indent = (depth: number): string =>
  depth > DEEPEST_INDENT ? `${'  '.repeat(DEEPEST_INDENT)}(depth ${depth}) ` : '  '.repeat(depth);

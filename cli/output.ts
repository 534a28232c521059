import { printable } from '../protocol/quote.ts';

// Everything printed may hold text from the page, so control characters are always written as escapes.

export function printLines(lines: string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** One line on standard error. */
export function warn(text: string): void {
  process.stderr.write(`renderscope: ${printable(text.replace(/\s*\n\s*/g, ' ').trim())}\n`);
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

import { existsSync, readFileSync, statSync } from 'node:fs';
import { fileProblem, InputError } from '../input-error.ts';
import { decodedJson } from './json-text.ts';
import { BadBaseline, parseBaseline } from './parse-baseline.ts';
import { checkWritable, writeWhole } from './safe-write.ts';

const LARGEST = 16 << 20;

function bytesOf(file: string): Uint8Array | undefined {
  try {
    return statSync(file).size > LARGEST ? undefined : readFileSync(file);
  } catch (error) {
    throw new InputError(`cannot read ${file}: ${fileProblem(error)}`);
  }
}

/** The keys of the findings in it. */
export function readBaseline(file: string): string[] {
  const bytes = bytesOf(file);
  if (!bytes) throw new InputError(`${file} is too large to be a baseline`);
  try {
    return parseBaseline(decodedJson(bytes));
  } catch (error) {
    throw error instanceof BadBaseline ? new InputError(`${file} ${error.message}`) : error;
  }
}

/** A slip of the hand must not replace a recording or a budget. */
export async function checkBaselineTarget(file: string): Promise<void> {
  await checkWritable(file);
  if (!existsSync(file) || !statSync(file).size) return;
  try {
    readBaseline(file);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${error.message}. It was left as it is`) : error;
  }
}

export async function writeBaseline(file: string, text: string): Promise<void> {
  await checkBaselineTarget(file);
  await writeWhole(file, [text]);
}

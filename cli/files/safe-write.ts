import { createWriteStream } from 'node:fs';
import { open, rename, rm, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { fileLines, type SaveOptions } from '../../analysis/sharing/save.ts';
import type { Recording } from '../../recording/recording.ts';
import { codeOf, fileProblem, InputError } from '../input-error.ts';

const partialOf = (name: string): string => `${name}.${process.pid}.partial`;
const refusal = (name: string, error: unknown): InputError =>
  new InputError(`cannot write ${name}: ${fileProblem(error)}`);

/** So that a bad name is refused before the work, and not after it. */
export async function checkWritable(name: string): Promise<void> {
  if ((await stat(name).catch(() => undefined))?.isDirectory()) throw refusal(name, { code: 'EISDIR' });
  const file = await open(partialOf(name), 'w').catch((error: unknown) => Promise.reject(refusal(name, error)));
  await file.close();
  await rm(partialOf(name));
}

/** Writes beside `name`, and takes its place only when whole, so that a failure never spoils an earlier file. */
export async function writeWhole(
  name: string,
  content: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  try {
    await pipeline(Readable.from(content), createWriteStream(partialOf(name), { flush: true }));
    await rename(partialOf(name), name);
  } catch (error) {
    await rm(partialOf(name), { force: true });
    throw codeOf(error) ? refusal(name, error) : error;
  }
}

/** The bytes of a recording's file. */
export const packed = (recording: Recording, options?: SaveOptions): AsyncIterable<Uint8Array> =>
  Readable.from(fileLines(recording, options)).compose<Readable>(createGzip());

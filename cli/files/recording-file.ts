import { fstatSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import { textIn, type Bytes } from '../../recording/file-text.ts';
import {
  checkUnpackedSize,
  FileError,
  LARGEST_FILE,
  readRecording,
  tooLarge,
  type OpenedFile,
} from '../../recording/file.ts';
import { codeOf, fileProblem, InputError } from '../input-error.ts';
import { withProgress } from '../output/progress.ts';
import { withinHeap } from './heap-guard.ts';

/** A smaller file cannot unpack to enough to be worth measuring first. */
const MEASURED_FROM = 1 << 17;

/** Without this flush mode, a file that is cut short would lose its last whole batches to an error. */
const gunzip = (bytes: Bytes): Bytes =>
  Readable.from(bytes).compose<Readable>(createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 1 << 18 }));

async function* counted(text: AsyncIterable<string>, onCount: (count: number) => void): AsyncIterable<string> {
  let count = 0;
  for await (const chunk of text) {
    count += chunk.length;
    onCount(count);
    yield chunk;
  }
}

const megabytes = (count: number): string => `${Math.round(count / 2 ** 20)} MB`;

/** `length` is that of the text, where it is known. */
function readFrom(name: string, bytes: Bytes, share: number, length?: number): Promise<OpenedFile> {
  return withProgress(`Reading ${name}`, (show) => {
    const text = counted(textIn(bytes, gunzip), (count) =>
      show(length ? `${Math.round((100 * count) / length)}%` : megabytes(count)),
    );
    return readRecording(withinHeap(text, length, share));
  });
}

async function readFile(name: string, file: FileHandle, share: number): Promise<OpenedFile> {
  const stats = await file.stat();
  // A pipe can be read only once.
  if (!stats.isFile()) return readFrom(name, file.createReadStream({ autoClose: false }), share);
  if (stats.size > LARGEST_FILE) throw tooLarge();
  async function* bytes(): Bytes {
    for (let position = 0; ;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(1 << 16), { position });
      if (!bytesRead) return;
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }
  let length: number | undefined;
  if (stats.size >= MEASURED_FROM) {
    await withProgress(`Measuring ${name}`, (show) =>
      checkUnpackedSize(
        counted(textIn(bytes(), gunzip), (count) => {
          length = count;
          show(megabytes(count));
        }),
      ),
    );
  }
  return readFrom(name, bytes(), share, length);
}

/** A parent process may give a socket as standard input, which cannot be opened by its path. */
const isStandardInput = (name: string): boolean => name === '-' || (name === '/dev/stdin' && !fstatSync(0).isFile());

/** `share` is how much of the heap may be in use once it is read. */
export async function openRecording(name: string, share: number): Promise<OpenedFile> {
  let file: FileHandle | undefined;
  try {
    if (isStandardInput(name)) return await readFrom(name, process.stdin, share);
    file = await open(name);
    return await readFile(name, file, share);
  } catch (error) {
    if (error instanceof FileError) throw new InputError(`${name} ${error.message}`);
    if (codeOf(error).startsWith('Z_')) throw new InputError(`${name} is damaged: its compressed data is not valid`);
    throw codeOf(error) ? new InputError(`cannot read ${name}: ${fileProblem(error)}`) : error;
  } finally {
    await file?.close();
  }
}

import { open, type FileHandle } from 'node:fs/promises';
import { constants, createGunzip } from 'node:zlib';
import {
  checkUnpackedSize,
  FileError,
  HIGHEST_RATIO,
  LARGEST_FILE,
  LIMITS,
  readRecording,
  tooLarge,
  type OpenedFile,
} from '../../recording/file.ts';
import { codeOf, fileProblem, InputError } from '../input-error.ts';
import { withProgress } from '../output/progress.ts';

const GZIP_MAGIC = 0x1f8b;

/** A recording that the user has unpacked opens too. */
async function* textOf(file: FileHandle, onRead?: (bytes: number) => void): AsyncIterable<string> {
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
  const bytes = file.createReadStream({ start: 0, autoClose: false });
  let stream: AsyncIterable<Buffer> = bytes;
  if (buffer.readUInt16BE() === GZIP_MAGIC) {
    // Without this flush mode, a file that is cut short would lose its last whole batches to an error.
    const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 1 << 18 });
    stream = bytes.on('error', (error) => gunzip.destroy(error)).pipe(gunzip);
  }
  const decoder = new TextDecoder();
  for await (const chunk of stream) {
    onRead?.(bytes.bytesRead);
    yield decoder.decode(chunk, { stream: true });
  }
}

export async function openRecording(name: string): Promise<OpenedFile> {
  let file: FileHandle | undefined;
  try {
    const opened = await open(name);
    file = opened;
    const { size } = await file.stat();
    if (size > LARGEST_FILE) throw tooLarge();
    return await withProgress(`Reading ${name}`, async (show) => {
      if (size * HIGHEST_RATIO > LIMITS.file) await checkUnpackedSize(textOf(opened));
      return readRecording(textOf(opened, (read) => show(`${Math.round((100 * read) / size)}%`)));
    });
  } catch (error) {
    if (error instanceof FileError) throw new InputError(`${name} ${error.message}`);
    if (codeOf(error).startsWith('Z_')) throw new InputError(`${name} is damaged: its compressed data is not valid`);
    throw codeOf(error) ? new InputError(`cannot read ${name}: ${fileProblem(error)}`) : error;
  } finally {
    await file?.close();
  }
}

import { createWriteStream } from 'node:fs';
import { open, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip, createGzip } from 'node:zlib';
import type { Entry } from '../protocol/messages.ts';
import { END_LINE, entryLine, FileError, HEADER_LINE, readRecording, type OpenedFile } from '../recording/file.ts';
import { codeOf, fileProblem, InputError } from './errors.ts';

const GZIP_MAGIC = 0x1f8b;

/** A recording that the user has unpacked opens too. */
async function* textOf(file: FileHandle): AsyncIterable<string> {
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
  const bytes = file.createReadStream({ start: 0, autoClose: false });
  let stream: AsyncIterable<Buffer> = bytes;
  if (buffer.readUInt16BE() === GZIP_MAGIC) {
    // Without this flush mode, a file that is cut short would lose its last whole batches to an error.
    const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH });
    stream = bytes.on('error', (error) => gunzip.destroy(error)).pipe(gunzip);
  }
  const decoder = new TextDecoder();
  for await (const chunk of stream) yield decoder.decode(chunk, { stream: true });
}

export async function openRecording(name: string): Promise<OpenedFile> {
  let file: FileHandle | undefined;
  try {
    file = await open(name);
    return await readRecording(textOf(file));
  } catch (error) {
    if (error instanceof FileError) throw new InputError(`${name} ${error.message}`);
    if (codeOf(error).startsWith('Z_')) throw new InputError(`${name} is damaged: its compressed data is not valid`);
    throw codeOf(error) ? new InputError(`cannot read ${name}: ${fileProblem(error)}`) : error;
  } finally {
    await file?.close();
  }
}

export interface RecordingWriter {
  write(entry: Entry): void;
  save(): Promise<void>;
  discard(): Promise<void>;
}

/** Writes beside `name`, and takes its place only when whole, so that a failure never spoils an earlier file. */
export async function createRecordingWriter(name: string): Promise<RecordingWriter> {
  const partial = `${name}.${process.pid}.partial`;
  const refuse = (error: unknown): InputError => new InputError(`cannot write ${name}: ${fileProblem(error)}`);
  if ((await stat(name).catch(() => undefined))?.isDirectory()) throw refuse({ code: 'EISDIR' });
  const file = await open(partial, 'w').catch((error: unknown) => Promise.reject(refuse(error)));

  const gzip = createGzip();
  const failure = pipeline(gzip, createWriteStream(partial, { fd: file })).then(() => undefined, refuse);
  gzip.write(HEADER_LINE);
  const finish = async (): Promise<InputError | undefined> => {
    gzip.end(END_LINE);
    return failure;
  };
  return {
    write(entry) {
      if (gzip.writable) gzip.write(entryLine(entry));
    },
    async save() {
      const error = (await finish()) ?? (await rename(partial, name).catch(refuse));
      if (!error) return;
      await rm(partial, { force: true });
      throw error;
    },
    async discard() {
      await finish();
      await rm(partial, { force: true });
    },
  };
}

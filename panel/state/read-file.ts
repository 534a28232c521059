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
import { textIn, type Bytes } from '../../recording/file-text.ts';
import { nextTask } from './next-task.ts';

/** Deflate can make a thousand times as much of this. */
const PIECE_BYTES = 1 << 14;
const SLICE_MS = 30;

async function* piecesOf(file: Blob, onRead?: (share: number) => void): Bytes {
  let read = 0;
  let deadline = performance.now() + SLICE_MS;
  const reader = file.stream().getReader();
  for (let chunk = (await reader.read()).value; chunk; chunk = (await reader.read()).value) {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
      yield chunk.subarray(at, at + PIECE_BYTES);
      if (performance.now() < deadline) continue;
      onRead?.((read + at) / file.size);
      await nextTask();
      deadline = performance.now() + SLICE_MS;
    }
    read += chunk.length;
  }
}

/** A stream that fails drops what it still holds. So each piece's output is taken before the next goes in, and the end is told last. */
async function* unpacked(pieces: Bytes): Bytes {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  const ready = [] as Uint8Array<ArrayBuffer>[];
  const drained = readable
    .pipeTo(
      new WritableStream({
        write(chunk: Uint8Array<ArrayBuffer>) {
          ready.push(chunk);
        },
      }),
    )
    .catch(() => undefined);
  for await (const piece of pieces) {
    await writer
      .write(piece)
      .catch(() => Promise.reject(new FileError('is damaged: its compressed data is not valid')));
    yield* ready.splice(0);
  }
  await nextTask();
  // This fails for a file that is cut short, which the missing end mark then tells.
  await writer.close().catch(() => undefined);
  await drained;
  yield* ready;
}

const textOf = (file: Blob, onRead?: (share: number) => void): AsyncIterable<string> =>
  textIn(piecesOf(file, onRead), unpacked);

/** Throws a `FileError`. */
export async function readFile(file: Blob, onRead: (share: number) => void): Promise<OpenedFile> {
  if (file.size > LARGEST_FILE) throw tooLarge();
  try {
    if (file.size * HIGHEST_RATIO > LIMITS.file) await checkUnpackedSize(textOf(file));
    return await readRecording(textOf(file, onRead));
  } catch (error) {
    const isUnreadable = error instanceof DOMException || error instanceof TypeError;
    if (isUnreadable) throw new FileError('cannot be read: it may be a folder, or have been moved');
    throw error;
  }
}

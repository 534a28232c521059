import { gzipSync } from 'node:zlib';

const HEADER = '{"format":"renderscope","version":1}\n';

/** Gzip members can be joined, so this takes no time to make. */
const bomb = () =>
  Buffer.concat([
    gzipSync(HEADER),
    ...Array(1100).fill(gzipSync('{"frame":0,"message":{"kind":"left"}}\n'.repeat(28_000))),
  ]);

/** Files that no reader may accept, each with the end of the line that refuses it. */
export const BAD_FILES: [content: () => string | Uint8Array, cause: string][] = [
  [() => '', 'is empty'],
  [() => '<html>', 'is not a RenderScope recording'],
  [() => gzipSync('{"format":"other"}\n'), 'is not a RenderScope recording'],
  [() => gzipSync('{"format":"renderscope","version":99}\n'), 'has format version 99'],
  [() => gzipSync(`${HEADER}{"frame":"top"}\n`), 'is damaged at line 2: frame should be number'],
  [() => gzipSync(`${HEADER}${'['.repeat(100_000)}\n`), 'is damaged at line 2: it is nested more than 64 deep'],
  [() => gzipSync(HEADER), 'is cut short before its first whole batch'],
  [() => Buffer.from([0x1f, 0x8b, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]), 'is damaged: its compressed data is not valid'],
];

export const UNPACKS_TOO_FAR: (typeof BAD_FILES)[number] = [bomb, 'unpacks to more than 1073741824 characters'];

/** A recording's text, up to the middle of its last batch. */
export const cutInLastBatch = (text: string): Buffer =>
  gzipSync(text.slice(0, text.lastIndexOf('"kind":"batch"') + 30), { finishFlush: 2 });

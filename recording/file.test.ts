import { expect, test } from 'vitest';
import { END_LINE, HEADER_LINE, readRecording } from './file.ts';

const LEFT = '{"frame":0,"message":{"kind":"left"}}\n';

async function* chunks(text: string, size: number) {
  for (let start = 0; start < text.length; start += size) yield text.slice(start, start + size);
}

test('lines may be split anywhere, and may end with CRLF', async () => {
  const text = (HEADER_LINE + LEFT + END_LINE).replaceAll('\n', '\r\n');
  for (const size of [1, 7, 1000]) expect((await readRecording(chunks(text, size))).isCutShort).toBe(false);
});

test('a file past a limit is refused before it is all read', async () => {
  async function* endless(piece: string) {
    yield HEADER_LINE;
    for (;;) yield piece;
  }
  const limits = { line: 1000, file: 100_000 };
  await expect(readRecording(endless('x'), limits)).rejects.toThrow('has an entry of more than 1000 characters');
  await expect(readRecording(endless(LEFT), limits)).rejects.toThrow('unpacks to more than 100000 characters');
});

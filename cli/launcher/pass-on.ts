import { isUtf8 } from 'node:buffer';
import { writeSync } from 'node:fs';
import type { Readable } from 'node:stream';

const LINE_END = 0x0a;
const LAST_ASCII = 0x7f;

/** Node takes its output for UTF-8, and Windows takes bytes written past it for the console's code page. */
function show(line: Buffer): void {
  if (isUtf8(line)) process.stdout.write(line);
  else writeSync(process.stdout.fd, line);
}

/** Copies a command's output to our own. On Windows, Node and Docker write UTF-8 to a pipe, and .NET the code page. */
export function passOn(output: Readable): void {
  if (process.platform !== 'win32' || !process.stdout.isTTY) return void output.pipe(process.stdout, { end: false });
  let rest: Buffer = Buffer.alloc(0);
  output.on('data', (chunk: Buffer) => {
    rest = Buffer.concat([rest, chunk]);
    while (rest.length) {
      const line = rest.subarray(0, rest.indexOf(LINE_END) + 1 || rest.length);
      const mayEndAmidLetter = (line.at(-1) ?? 0) > LAST_ASCII && !isUtf8(line);
      if (mayEndAmidLetter) return;
      show(line);
      rest = rest.subarray(line.length);
    }
  });
  output.on('end', () => show(rest));
}

import { fromBase64 } from '../common/base64.ts';
import { FileError } from './file.ts';

export type Bytes = AsyncIterable<Uint8Array<ArrayBuffer>>;
type Gunzip = (bytes: Bytes) => Bytes;

/** The id of the element in which an exported page holds its recording, in base 64. */
export const EMBEDDED_ID = 'viewer-recording';

const SIGNATURE_LENGTH = 16;
/** An exported page that someone has gzipped again has this many. */
const MOST_LAYERS = 3;
/** The page's style sheet comes before its recording. */
const LONGEST_PAGE_HEAD = 4 << 20;

const GZIP_AS_UTF16 = ['\xff\xfe\x1f\0', '\xfe\xff\0\x1f'];

const latin1 = new TextDecoder('latin1');

/** The first bytes as characters, and all the bytes again. */
async function peek(bytes: Bytes): Promise<{ signature: string; all: Bytes }> {
  const iterator = bytes[Symbol.asyncIterator]();
  const first: Uint8Array<ArrayBuffer>[] = [];
  let signature = '';
  while (signature.length < SIGNATURE_LENGTH) {
    const next = await iterator.next();
    if (next.done) break;
    first.push(next.value);
    signature += String.fromCharCode(...next.value.subarray(0, SIGNATURE_LENGTH));
  }
  async function* all(): Bytes {
    yield* first;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { signature, all: all() };
}

function embeddedBytes(text: string): Uint8Array<ArrayBuffer> {
  try {
    return fromBase64(text);
  } catch {
    throw new FileError('is damaged: the recording in it is not base 64');
  }
}

async function* embeddedIn(page: Bytes): Bytes {
  let text = '';
  let hasBegun = false;
  for await (const chunk of page) {
    text += latin1.decode(chunk);
    if (!hasBegun) {
      const id = text.indexOf(`id="${EMBEDDED_ID}"`);
      const start = id < 0 ? 0 : text.indexOf('>', id) + 1;
      if (!start && text.length > LONGEST_PAGE_HEAD) break;
      if (!start) continue;
      hasBegun = true;
      text = text.slice(start);
    }
    const end = text.indexOf('<');
    const whole = end < 0 ? text.length - (text.length % 4) : end;
    yield embeddedBytes(text.slice(0, whole));
    if (end >= 0) return;
    text = text.slice(whole);
  }
  if (!hasBegun) throw new FileError('is a web page with no recording in it');
}

/** PowerShell's `>` writes UTF-16. */
function encodingOf(signature: string): string {
  if (signature.startsWith('\xff\xfe') || signature.startsWith('{\0')) return 'utf-16le';
  return signature.startsWith('\xfe\xff') || signature.startsWith('\0{') ? 'utf-16be' : 'utf-8';
}

/** A recording's text from a file in any form that holds one: gzipped, unpacked, or an exported page. */
export async function* textIn(bytes: Bytes, gunzip: Gunzip, layer = 0): AsyncIterable<string> {
  const { signature, all } = await peek(bytes);
  if (signature.startsWith('PK\x03\x04')) throw new FileError('is a zip archive: unpack it, and open the file inside');
  const isPage = /^<!doctype html/i.test(signature);
  if (layer < MOST_LAYERS && (isPage || signature.startsWith('\x1f\x8b'))) {
    yield* textIn(isPage ? embeddedIn(all) : gunzip(all), gunzip, layer + 1);
    return;
  }
  if (GZIP_AS_UTF16.some((start) => signature.startsWith(start)))
    throw new FileError('was turned into UTF-16 text, as by > in PowerShell, which spoils it: copy the original again');
  const decoder = new TextDecoder(encodingOf(signature));
  for await (const chunk of all) yield decoder.decode(chunk, { stream: true });
}

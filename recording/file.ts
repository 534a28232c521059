import { ProtocolError, parseEntry } from '../protocol/validate.ts';
import type { Entry } from '../protocol/messages.ts';
import { Recording } from './recording.ts';

// A recording is gzipped JSON lines: a header, an entry for each message of the hook, and an end mark.

const FORMAT = 'renderscope';
/** Version 2 added kinds of entries and optional fields, so version 1 is read as it is. */
const FORMAT_VERSION = 2;
export const HEADER_LINE = `${JSON.stringify({ format: FORMAT, version: FORMAT_VERSION })}\n`;
export const END_LINE = '{"end":true}\n';

/** In characters, unpacked. */
export const LIMITS = { line: 256 << 20, file: 1 << 30 };
/** In bytes, as stored. */
export const LARGEST_FILE = 1 << 30;
/** No deflate stream unpacks to more than this many times its size. */
export const HIGHEST_RATIO = 1032;
const LONGEST_HEADER = 1024;

export const entryLine = (entry: Entry): string => `${JSON.stringify(entry)}\n`;

/** Its message completes the sentence "<file> …". */
export class FileError extends Error {}

export interface OpenedFile {
  recording: Recording;
  /** It has no end mark, and holds what came before the cut. */
  isCutShort: boolean;
}

const FOREIGN = 'is not a RenderScope recording';

function checkHeader(line: string): void {
  let header: { format?: unknown; version?: unknown } | null;
  try {
    header = JSON.parse(line) as typeof header;
  } catch {
    throw new FileError(FOREIGN);
  }
  if (header?.format !== FORMAT || typeof header.version !== 'number' || header.version < 1)
    throw new FileError(FOREIGN);
  if (header.version > FORMAT_VERSION) {
    throw new FileError(
      `has format version ${header.version}, and this RenderScope reads up to ${FORMAT_VERSION}: update it`,
    );
  }
}

export const tooLarge = (): FileError => new FileError(`is larger than ${LARGEST_FILE} bytes`);

/** Counting is far quicker than parsing, so a file that could be past the limit is counted first. */
export async function checkUnpackedSize(text: AsyncIterable<string>, limits = LIMITS): Promise<void> {
  for await (const line of linesOf(text, limits, 'first')) checkHeader(line);
}

const isEndMark = (line: string): boolean => line.trimEnd() === END_LINE.trimEnd();

/** Whole lines. What follows the last line break was cut off, and is left out, unless it is the end mark. */
async function* linesOf(
  text: AsyncIterable<string>,
  limits: typeof LIMITS,
  wanted: 'all' | 'first',
): AsyncIterable<string> {
  let partial = '';
  let total = 0;
  let isFirst = true;
  for await (const chunk of text) {
    total += chunk.length;
    if (total > limits.file) throw new FileError(`unpacks to more than ${limits.file} characters`);
    if (wanted === 'first' && !isFirst) continue;
    const pieces = chunk.split('\n');
    const rest = pieces.pop() ?? '';
    for (const piece of pieces) {
      if (wanted === 'all' || isFirst) yield partial + piece;
      partial = '';
      isFirst = false;
    }
    partial += rest;
    if (isFirst && partial.length > LONGEST_HEADER) throw new FileError(FOREIGN);
    if (partial.length > limits.line) throw new FileError(`has an entry of more than ${limits.line} characters`);
  }
  if (isFirst) throw new FileError(total ? FOREIGN : 'is empty');
  if (wanted === 'all' && isEndMark(partial)) yield partial;
}

function addLine(recording: Recording, line: string, number: number): void {
  try {
    recording.add(parseEntry(line));
  } catch (error) {
    if (error instanceof ProtocolError) throw new FileError(`is damaged at line ${number}: ${error.message}`);
    throw error;
  }
}

/** Reads a file's unpacked text, or throws a `FileError`. */
export async function readRecording(text: AsyncIterable<string>, limits = LIMITS): Promise<OpenedFile> {
  const recording = new Recording();
  let number = 0;
  let hasEnded = false;
  for await (const line of linesOf(text, limits, 'all')) {
    number++;
    if (number === 1) checkHeader(line);
    else if (!line.trim()) continue;
    else if (hasEnded) throw new FileError(`goes on after its end mark, at line ${number}`);
    else if (isEndMark(line)) hasEnded = true;
    else addLine(recording, line, number);
  }
  if (!hasEnded && !recording.batches.length) throw new FileError('is cut short before its first whole batch');
  if (!hasEnded) recording.note('cut');
  return { recording, isCutShort: !hasEnded };
}

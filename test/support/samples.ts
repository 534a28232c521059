import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { entriesOf } from '../../analysis/sharing/entries.ts';
import type { SourceLocation } from '../../protocol/components.ts';
import type { Entry } from '../../protocol/messages.ts';
import { END_LINE, entryLine, HEADER_LINE, readRecording } from '../../recording/file.ts';
import type { Recording } from '../../recording/recording.ts';
import { inRoot } from '../../scripts/paths.ts';
import { stampOf, type Stamp } from './sample-stamp.ts';

// Small recordings of real Blazor, on which the unit tests run. The browser tests make them, under `npm run samples`.

const FOLDER = inRoot('test', 'samples', 'recorded');
const ENDING = '.renderscope';

export const sampleFile = (name: string) => path.join(FOLDER, name + ENDING);

export const sampleNames = () =>
  readdirSync(FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith(ENDING))
    .map((file) => file.slice(0, -ENDING.length).replaceAll(path.sep, '/'))
    .sort();

export function sampleText(name: string): string {
  if (!existsSync(sampleFile(name))) throw new Error(`There is no sample ${name}. Record it with: npm run samples`);
  return gunzipSync(readFileSync(sampleFile(name))).toString();
}

export function stampIn(name: string): Stamp | undefined {
  const [header = ''] = sampleText(name).split('\n', 1);
  return (JSON.parse(header) as { stamp?: Stamp }).stamp;
}

export async function recordingFrom(text: string): Promise<Recording> {
  async function* chunks() {
    yield text;
  }
  return (await readRecording(chunks())).recording;
}

/** To be given to a recording one by one, as a page would send them. */
export const sampleEntries = (name: string): Entry[] =>
  sampleText(name)
    .split('\n')
    .filter((line) => line.startsWith('{"frame"'))
    .map((line) => JSON.parse(line));

export const sample = (name: string) => recordingFrom(sampleText(name));

export const sourceLine = ({ file, line }: SourceLocation) =>
  readFileSync(path.resolve(inRoot(), file), 'utf8').split('\n')[line - 1];

/** Style sheets would be most of each file, and no unit test draws a page. */
function withoutStyles({ frame, message }: Entry): Entry {
  return { frame, message: message.kind === 'page' ? { ...message, look: undefined } : message };
}

/**
 * A sample is not redacted, so that redaction can be tested on it. Its paths begin at the project's root. `page` is the
 * name of its component, for a recording that does not show it.
 */
export function keepAsSample(name: string, recording: Recording, page?: string): void {
  if (!process.env.RENDERSCOPE_SAMPLES) return;
  const root = JSON.stringify(inRoot() + path.sep).slice(1, -1);
  const lines = [...entriesOf(recording)].map(({ entry }) => entryLine(withoutStyles(entry)).replaceAll(root, ''));
  const header = JSON.stringify({ ...JSON.parse(HEADER_LINE), stamp: stampOf(recording, page) });
  mkdirSync(path.dirname(sampleFile(name)), { recursive: true });
  writeFileSync(sampleFile(name), gzipSync(`${header}\n${lines.join('')}${END_LINE}`, { level: 9 }));
}

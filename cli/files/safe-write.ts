import { createReadStream, createWriteStream, constants, existsSync, fstatSync, type Stats } from 'node:fs';
import { access, chmod, chown, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { createGzip } from 'node:zlib';
import { fileLines } from '../../analysis/sharing/save.ts';
import type { SaveOptions } from '../../analysis/sharing/sharer.ts';
import type { Recording } from '../../recording/recording.ts';
import { codeOf, fileProblem, InputError } from '../input-error.ts';

const partialOf = (name: string): string => `${name}.${process.pid}.partial`;
const refusal = (name: string, error: unknown): InputError =>
  new InputError(`cannot write ${name}: ${fileProblem(error)}`);

const MOST_LINKS = 40;

/** The pauses between tries at a file that another program holds. A virus scanner lets go within moments. */
const PAUSES_MS = [50, 100, 200, 400, 750, 1000, 1000, 1500];

const statsOf = (name: string): Promise<Stats | undefined> => stat(name).catch(() => undefined);

/** The file that a name leads to through symbolic links, whether or not it exists yet. */
async function targetOf(name: string): Promise<string> {
  let target = name;
  for (let links = 0; links < MOST_LINKS; links++) {
    const next = await readlink(target).catch(() => undefined);
    if (next === undefined) return target;
    target = path.resolve(await realpath(path.dirname(target)), next);
  }
  throw refusal(name, { code: 'ELOOP' });
}

/** So that a bad name is refused before the work, and not after it. */
export async function checkWritable(name: string): Promise<void> {
  const earlier = await statsOf(name);
  if (earlier?.isDirectory()) throw refusal(name, { code: 'EISDIR' });
  try {
    if (earlier) await access(name, constants.W_OK);
    if (earlier && !earlier.isFile()) return;
    const partial = partialOf(await targetOf(name));
    await (await open(partial, 'w')).close();
    await rm(partial);
  } catch (error) {
    throw codeOf(error) ? refusal(name, error) : error;
  }
}

type Content = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Windows refuses to replace a file that is open, with the same codes as one that the user may not replace. */
const isHeld = (error: unknown): boolean => ['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error));

/** False when the file stays held. */
async function onceFree(step: () => Promise<void>): Promise<boolean> {
  for (const pause of [0, ...PAUSES_MS]) {
    if (pause) await delay(pause);
    try {
      await step();
      return true;
    } catch (error) {
      if (!isHeld(error)) throw error;
    }
  }
  return false;
}

function freeNameBeside(file: string): string {
  const { dir, name, ext } = path.parse(file);
  for (let number = 2; ; number++) {
    const other = path.join(dir, `${name}-${number}${ext}`);
    if (!existsSync(other)) return other;
  }
}

/** Writes beside the file, and takes its place only when whole, so that a failure never spoils an earlier one. */
async function replace(file: string, content: Content, earlier: Stats | undefined): Promise<void> {
  const partial = partialOf(file);
  try {
    await pipeline(Readable.from(content), createWriteStream(partial, { flush: true, mode: earlier && 0o600 }));
    if (earlier) {
      await chown(partial, earlier.uid, earlier.gid).catch(() => undefined);
      await chmod(partial, earlier.mode);
    }
    // Renaming would part the file from its other names.
    const hasOtherNames = earlier && earlier.nlink > 1;
    const copy = (): Promise<void> => pipeline(createReadStream(partial), createWriteStream(file));
    if (await onceFree(hasOtherNames ? copy : () => rename(partial, file))) return;
    const other = freeNameBeside(file);
    await rename(partial, other);
    throw new InputError(
      `cannot write ${file}: another program has it open, or it is protected. Saved as ${other} instead`,
    );
  } finally {
    await rm(partial, { force: true });
  }
}

/** A link, a device or a pipe stays what it is, and a file keeps its mode. */
export async function writeWhole(name: string, content: Content): Promise<void> {
  try {
    const earlier = await statsOf(name);
    if (earlier && !earlier.isFile()) await pipeline(Readable.from(content), createWriteStream(name));
    else await replace(await targetOf(name), content, earlier);
  } catch (error) {
    throw codeOf(error) ? refusal(name, error) : error;
  }
}

/** A message on standard output would then become a part of what was written. */
export async function isStandardOutput(name: string): Promise<boolean> {
  const stats = await statsOf(name);
  const own = fstatSync(process.stdout.fd);
  return !!stats && !stats.isCharacterDevice() && stats.ino === own.ino && stats.dev === own.dev;
}

/** The bytes of a recording's file. */
export const packed = (recording: Recording, options?: SaveOptions): AsyncIterable<Uint8Array> =>
  Readable.from(fileLines(recording, options)).compose<Readable>(createGzip());

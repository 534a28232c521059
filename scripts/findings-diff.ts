// Shows how a change of the rules changes what is found in a folder of recordings.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { mkdtemp, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import type { Finding } from '../cli/api/api-types.ts';
import { InputError } from '../cli/input-error.ts';
import { inRoot } from './paths.ts';

const run = promisify(execFile);

const USAGE = 'Usage: npm run findings-diff -- <folder> [<before> [<after>]]';

const placeOf = ({ source }: Finding): string =>
  source ? `${path.basename(source.file)}${source.near ? ' near line ' : ':'}${source.line}` : 'no line';

const ASPECTS: Record<string, (finding: Finding) => string> = {
  severity: ({ severity }) => severity,
  place: placeOf,
  message: ({ message }) => message,
  fix: ({ fix }) => fix.replaceAll('\n', ' '),
};

export function differenceLines(before: Finding[], after: Finding[]): string[] {
  const earlier = new Map(before.map((finding) => [finding.id, finding]));
  const whole = (sign: string, finding: Finding): string[] => [
    `${sign} ${finding.severity} ${finding.id} (${placeOf(finding)})`,
    `    ${finding.message}`,
  ];
  const lost = before.filter(({ id }) => !after.some((each) => each.id === id));
  const changed = after.flatMap((finding) => {
    const old = earlier.get(finding.id);
    if (!old) return whole('+', finding);
    const changes = Object.entries(ASPECTS).flatMap(([name, textOf]) =>
      textOf(old) === textOf(finding) ? [] : `    ${name}: ${textOf(old)} → ${textOf(finding)}`,
    );
    return changes.length ? [`~ ${finding.id}`, ...changes] : [];
  });
  return [...lost.flatMap((finding) => whole('-', finding)), ...changed];
}

/** The sources of a commit, which run on the packages that are installed now. */
async function unpack(commit: string, folder: string): Promise<string> {
  const env = { ...process.env, GIT_INDEX_FILE: `${folder}.index` };
  await run('git', ['read-tree', '--end-of-options', commit], { cwd: inRoot(), env }).catch(() => {
    throw new InputError(`${commit} is not a commit. ${USAGE}`);
  });
  await run('git', ['checkout-index', '--all', `--prefix=${folder}/`], { cwd: inRoot(), env });
  await symlink(inRoot('node_modules'), path.join(folder, 'node_modules'), 'junction');
  return folder;
}

async function findingsBy(sources: string, file: string): Promise<Finding[]> {
  const args = ['--import', 'tsx', path.join('cli', 'main.ts'), 'check', file, '--json', '--allow-incomplete'];
  // The status is 1 when there is a warning.
  const { stdout, stderr } = await run(process.execPath, args, { cwd: sources, maxBuffer: 1 << 28 }).catch(
    (failed: unknown) => failed as { stdout: string; stderr: string },
  );
  if (!stdout) throw new InputError(`${file} could not be checked: ${stderr}`);
  return JSON.parse(stdout) as Finding[];
}

/** With no commits, it compares the last commit with the files as they are. */
export async function findingsDiff([given, before = 'HEAD', after]: string[]): Promise<void> {
  const folder = given && path.resolve(process.env.INIT_CWD ?? '', given);
  if (!folder || !existsSync(folder)) throw new InputError(USAGE);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.renderscope'),
  );
  if (!files.length) throw new InputError(`${given} has no recording.`);
  const scratch = await mkdtemp(path.join(tmpdir(), 'renderscope-diff-'));
  try {
    const old = await unpack(before, path.join(scratch, 'before'));
    const next = after ? await unpack(after, path.join(scratch, 'after')) : inRoot();
    let differing = 0;
    for (const name of files.sort()) {
      const file = path.join(folder, name);
      const lines = differenceLines(...(await Promise.all([findingsBy(old, file), findingsBy(next, file)])));
      differing += Number(lines.length > 0);
      if (lines.length) console.log([`# ${name}`, ...lines, ''].join('\n'));
    }
    console.log(`${differing} of ${files.length} recordings differ.`);
  } finally {
    await rm(scratch, { recursive: true });
  }
}

// Shows that the last runs of the two tiers were the whole suite between them.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { TestCase } from 'vitest/node';
import { InputError } from '../../cli/input-error.ts';
import { inRoot } from '../paths.ts';
import { execNode } from '../tools/exec.ts';
import { fromRoot } from './run-shares.ts';
import { TIERS, type Tier } from './tiers.ts';

const FOLDER = inRoot('.artifacts', 'test-runs');
const fileOf = (name: string): string => path.join(FOLDER, `${name}.json`);
const idOf = (file: string, name: string): string => `${fromRoot(file)} > ${name}`;

interface Run {
  tests: string[];
}

export const forgetRun = (tier: Tier): void => rmSync(fileOf(tier), { force: true });

export function noteRun(tier: Tier, passed: readonly TestCase[]): void {
  const run: Run = { tests: passed.map(({ module, fullName }) => idOf(module.moduleId, fullName)) };
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(fileOf(tier), JSON.stringify(run));
}

function lastRun(tier: Tier): Run {
  if (!existsSync(fileOf(tier))) throw new InputError(`The ${tier} tier has not passed in this folder.`);
  return JSON.parse(readFileSync(fileOf(tier), 'utf8')) as Run;
}

/** As Vitest lists them with no filter, so this owes nothing to the rules of the tiers. */
async function allTests(): Promise<string[]> {
  // Test files make their scratch folders as they load, and here no hook runs to remove them.
  const scratch = path.join(FOLDER, 'scratch');
  mkdirSync(scratch, { recursive: true });
  const env = { RENDERSCOPE_APPS: '', TMPDIR: scratch };
  await execNode('vitest/vitest.mjs', ['list', '--no-isolate', `--json=${fileOf('all')}`], env);
  rmSync(scratch, { recursive: true });
  const listed = JSON.parse(readFileSync(fileOf('all'), 'utf8')) as { file: string; name: string }[];
  return listed.map(({ file, name }) => idOf(file, name));
}

/** Two tests can have one name, so names are counted. */
function faultsOfCover(all: readonly string[], ran: readonly string[]): string[] {
  const owed = new Map<string, number>();
  for (const id of all) owed.set(id, (owed.get(id) ?? 0) + 1);
  for (const id of ran) owed.set(id, (owed.get(id) ?? 0) - 1);
  return [...owed]
    .filter(([, count]) => count !== 0)
    .map(([id, count]) => (count > 0 ? `Not run: ${id}` : `Run more often than it is in the suite: ${id}`));
}

export async function checkWholeSuite(): Promise<void> {
  const runs = TIERS.map(lastRun);
  const ran = runs.flatMap(({ tests }) => tests);
  const faults = faultsOfCover(await allTests(), ran);
  if (faults.length) throw new InputError(faults.join('\n'));
  console.log(`Each of the ${ran.length} tests ran once: ${runs.map(({ tests }) => tests.length).join(' and ')}.`);
}

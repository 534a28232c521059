import { createVitest, parseCLI } from 'vitest/node';
import { InputError } from '../../cli/input-error.ts';
import { lint } from '../lint.ts';
import { dotnet } from '../tools/dotnet.ts';
import { execNode } from '../tools/exec.ts';
import { needsNamed, needsOf } from './needs.ts';
import { prepare, type OtherWork } from './prepare.ts';
import { runShares, testFiles } from './run-shares.ts';
import { makersOf } from './sample-makers.ts';
import { SHORT_LIVED_DOTNET } from './short-lived.ts';
import { shareOf, type Tier } from './tiers.ts';
import { forgetRun, noteRun } from './whole-suite.ts';

const vitest = (args: string[]): Promise<void> => execNode('vitest/vitest.mjs', ['run', ...args]);

/** The files that Vitest would run for these arguments, apart from unit tests, which need nothing. */
async function browserTestsFor(args: string[]): Promise<string[]> {
  const { filter, options } = parseCLI(['vitest', 'run', ...args]);
  const runner = await createVitest('test', { watch: false, project: options.project });
  const specifications = await runner.globTestSpecifications(filter);
  await runner.close();
  if (!specifications.length) throw new InputError(`No test file matches ${filter.join(' ')}.`);
  return specifications.filter(({ project }) => project.name !== 'unit').map(({ moduleId }) => moduleId);
}

async function runSome(args: string[]): Promise<void> {
  Object.assign(process.env, SHORT_LIVED_DOTNET);
  const files = await browserTestsFor(args);
  if (files.length) await prepare(needsOf(files).values());
  await vitest(args);
}

async function runTier(tier: Tier, otherWork?: OtherWork): Promise<void> {
  forgetRun(tier);
  const shares = (await testFiles()).flatMap((file) => shareOf(file, tier) ?? []);
  noteRun(tier, await runShares(shares, otherWork));
}

/** With arguments, which go to Vitest, it runs the matching files whole, and skips the lint and the C# tests. */
export function test(args: string[]): Promise<void> {
  if (args.length) return runSome(args);
  return runTier('core', { beforeOlder: lint, afterNewest: () => dotnet('test', 'dotnet/Tests') });
}

export const matrix = (args: string[]): Promise<void> => (args.length ? runSome(args) : runTier('matrix'));

export const unitTests = (args: string[]): Promise<void> => vitest(['--project', 'unit', ...args]);

/** Records the samples that the words name, and writes their findings out as text. */
export async function samples(words: string[]): Promise<void> {
  process.env.RENDERSCOPE_SAMPLES = 'remake';
  const passed = await runShares(makersOf(words));
  if (!passed.length) throw new InputError(`No samples are named ${words.join(' or ')}.`);
  await unitTests(['test/samples/recorded', '--update']);
}

/** Arguments name the rows to run. */
export async function bench(args: string[]): Promise<void> {
  const isOnlyLong = args.length > 0 && args.every((row) => row.startsWith('long-'));
  const others = isOnlyLong ? [] : ['demo', 'demo-server', 'net10*', 'screens', 'templates'];
  await prepare(needsNamed(['server-net10', ...others]).values());
  await execNode('tsx/dist/cli.mjs', ['test/bench/main.ts', ...args]);
}

import { InputError } from '../cli/input-error.ts';
import { build, rebuild } from './build/build.ts';
import { findingsDiff } from './findings-diff.ts';
import { lint } from './lint.ts';
import { release } from './release.ts';
import { screenshots } from './screenshots/screenshots.ts';
import { start } from './start.ts';
import { bench, matrix, samples, test, unitTests } from './test/run-tests.ts';
import { checkWholeSuite } from './test/whole-suite.ts';
import { testWindows } from './windows/test-windows.ts';

const TASKS: Record<string, ((args: string[]) => Promise<void>) | undefined> = {
  bench,
  build,
  'findings-diff': findingsDiff,
  lint,
  prepare: rebuild,
  release,
  samples,
  screenshots,
  start,
  test,
  'test:matrix': matrix,
  'test:unit': unitTests,
  'test:whole': checkWholeSuite,
  'test:windows': testWindows,
};

export async function runTask(name: string, args: string[]): Promise<void> {
  try {
    const task = TASKS[name];
    if (!task) throw new InputError(`There is no task named ${name}.`);
    await task(args);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}

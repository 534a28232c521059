import { InputError } from '../cli/input-error.ts';
import { build } from './build/build.ts';
import { bench, lint, test } from './checks.ts';
import { screenshots } from './screenshots/screenshots.ts';
import { start } from './start.ts';

const TASKS: Record<string, ((args: string[]) => Promise<void>) | undefined> = {
  bench,
  build,
  lint,
  screenshots,
  start,
  test,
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

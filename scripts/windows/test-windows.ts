import { needsNamed } from '../test/needs.ts';
import { prepare } from '../test/prepare.ts';
import { SHORT_LIVED_DOTNET } from '../test/short-lived.ts';
import { execNode } from '../tools/exec.ts';
import { ensureWine, IS_WINDOWS } from './wine.ts';

/** Runs test/windows on Windows, or else under Wine. Arguments go to Vitest. */
export async function testWindows(args: string[]): Promise<void> {
  Object.assign(process.env, SHORT_LIVED_DOTNET);
  if (!IS_WINDOWS) await ensureWine();
  await prepare(needsNamed(['dotnet-packages']).values());
  await execNode('vitest/vitest.mjs', ['run', '--config', 'test/windows/vitest.config.ts', ...args]);
}

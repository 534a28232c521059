import { build } from './build.ts';
import { dotnet, newestFramework } from './dotnet.ts';
import { ensureBrowser } from './ensure-browser.ts';
import { exec, execNode } from './exec.ts';

/** The tests build for .NET 8, 9 and 10, which only the newest SDK can do. */
const SDK_FOR_TESTS = 10;

/** The other half of the C# lint is the analyzers, which run as errors in each build that the tests make. */
export async function lint(): Promise<void> {
  newestFramework();
  console.log('Checking format, lint and types…');
  await execNode('prettier/bin/prettier.cjs', ['--check', '--log-level', 'warn', '.']);
  await execNode('eslint/bin/eslint.js', ['--max-warnings', '0', '.']);
  await execNode('typescript/bin/tsc', []);
  for (const folder of ['demo', 'test', 'runtime-hook'])
    await exec('dotnet', ['format', 'whitespace', folder, '--folder', '--verify-no-changes']);
}

/** With arguments, which go to Vitest, it skips the lint and the C# tests. */
export async function test(args: string[]): Promise<void> {
  newestFramework(SDK_FOR_TESTS);
  if (!args.length) await lint();
  await ensureBrowser({ withFirefox: true });
  await build();
  if (!args.length) await dotnet('test', 'runtime-hook/dotnet/Tests');
  await execNode('vitest/vitest.mjs', ['run', ...args]);
}

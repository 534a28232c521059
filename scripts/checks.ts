import tsconfig from '../tsconfig.json' with { type: 'json' };
import { buildDemo } from './apps/demo.ts';
import { BUILDS, OLD_BUILD, publish } from './apps/fixtures.ts';
import { build } from './build/build.ts';
import { dotnet, newestFramework } from './tools/dotnet.ts';
import { ensureBrowser } from './tools/ensure-browser.ts';
import { exec, execNode } from './tools/exec.ts';

/** The tests build for .NET 8, 9 and 10, which only the newest SDK can do. */
const SDK_FOR_TESTS = 10;

/** The other half of the C# lint is the analyzers, which run as errors in each build that the tests make. */
export async function lint(): Promise<void> {
  newestFramework();
  console.log('Checking format, lint, types, unused code and import circles…');
  await execNode('prettier/bin/prettier.cjs', ['--check', '--log-level', 'warn', '.']);
  await execNode('eslint/bin/eslint.js', ['--max-warnings', '0', '.']);
  await execNode('typescript/bin/tsc', []);
  await execNode('knip/bin/knip.js', ['--no-progress']);
  await execNode('dependency-cruiser/bin/dependency-cruise.mjs', tsconfig.include);
  for (const folder of ['demo', 'test', 'dotnet'])
    await exec('dotnet', ['format', 'whitespace', folder, '--folder', '--verify-no-changes']);
}

/** Builds for one framework share their intermediate files, so they go one after another. */
async function buildNewest(): Promise<void> {
  await build();
  for (const each of BUILDS) if (each.framework === SDK_FOR_TESTS) await publish(each);
  for (const host of ['wasm', 'server', 'auto'] as const) await buildDemo(host, SDK_FOR_TESTS);
}

async function buildOlder(): Promise<void> {
  for (const each of [OLD_BUILD, ...BUILDS]) if (each.framework < SDK_FOR_TESTS) await publish(each);
}

/** With arguments, which go to Vitest, it skips the lint and the C# tests. */
export async function test(args: string[]): Promise<void> {
  newestFramework(SDK_FOR_TESTS);
  const isWhole = !args.length;
  await Promise.all([
    buildNewest().then(() => (isWhole ? dotnet('test', 'dotnet/Tests') : undefined)),
    (isWhole ? lint() : Promise.resolve()).then(() => ensureBrowser({ withFirefox: true })).then(buildOlder),
  ]);
  await execNode('vitest/vitest.mjs', ['run', ...args]);
}

/** Arguments name the rows to run. */
export async function bench(args: string[]): Promise<void> {
  newestFramework(SDK_FOR_TESTS);
  await ensureBrowser();
  await buildNewest();
  await execNode('tsx/dist/cli.mjs', ['test/bench/main.ts', ...args]);
}

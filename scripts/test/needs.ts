import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Host } from '../apps/demo.ts';
import { OLD_BUILD, SERVER_BUILDS, WASM_BUILDS, type Build } from '../apps/fixtures.ts';
import { InputError } from '../../cli/input-error.ts';
import { inRoot } from '../paths.ts';

/** Something that a test file asks for in its first line, as in `// Needs: demo-server net*`. */
export interface Need {
  browser?: 'chrome' | 'firefox';
  /** dist/dotnet and dist/nuget. */
  dotnetPart?: true;
  /** The tool and the package for Playwright. */
  dotnetPackages?: true;
  fixture?: Build;
  demo?: Host;
  /** The demo's Server host on .NET 8. */
  oldDemo?: true;
  corpus?: 'screens' | 'templates';
  postgres?: true;
}

const serverApp = (fixture: Build): Need => ({ browser: 'chrome', dotnetPart: true, fixture });

const NEEDS = new Map<string, Need>([
  ['chrome', { browser: 'chrome' }],
  ['firefox', { browser: 'firefox' }],
  ['postgres', { postgres: true }],
  ['dotnet-part', { dotnetPart: true }],
  ['dotnet-packages', { browser: 'chrome', dotnetPart: true, dotnetPackages: true }],
  ['demo', { browser: 'chrome', demo: 'wasm' }],
  ['demo-server', { browser: 'chrome', demo: 'server' }],
  ['demo-wire', { browser: 'chrome', demo: 'server' }],
  ['demo-auto', { browser: 'chrome', demo: 'auto' }],
  ['demo-net8', { browser: 'chrome', oldDemo: true }],
  ['screens', { browser: 'chrome', corpus: 'screens' }],
  ['templates', { browser: 'chrome', dotnetPart: true, corpus: 'templates' }],
  ['old-server', serverApp(OLD_BUILD)],
]);
for (const fixture of WASM_BUILDS) NEEDS.set(fixture.name, { browser: 'chrome', fixture });
for (const fixture of SERVER_BUILDS) {
  NEEDS.set(fixture.name, serverApp(fixture));
  NEEDS.set(`wire-net${fixture.framework}`, serverApp(fixture));
}

/** A `*` at the end stands for any ending. */
export function needsNamed(patterns: readonly string[]): Map<string, Need> {
  const matching = patterns.flatMap((pattern) => {
    const fits = (name: string): boolean =>
      pattern.endsWith('*') ? name.startsWith(pattern.slice(0, -1)) : name === pattern;
    const found = [...NEEDS].filter(([name]) => fits(name));
    if (!found.length)
      throw new InputError(`A test needs "${pattern}", which is none of ${[...NEEDS.keys()].join(', ')}.`);
    return found;
  });
  return new Map(matching);
}

export function needsOf(testFiles: readonly string[]): Map<string, Need> {
  const lines = testFiles.flatMap(
    (file) => /^\/\/ Needs: (.+)/.exec(readFileSync(path.resolve(inRoot(), file), 'utf8'))?.[1] ?? [],
  );
  return needsNamed(lines.flatMap((line) => line.split(' ')));
}

import { buildScreens, buildTemplates } from '../apps/corpus.ts';
import { buildDemo } from '../apps/demo.ts';
import { publish } from '../apps/fixtures.ts';
import { buildDotnetPart, buildScripts } from '../build/build.ts';
import { buildDotnetPackages } from '../build/dotnet-packages.ts';
import { newestFramework } from '../tools/dotnet.ts';
import { ensureBrowsers, offerHeadlessShell } from '../tools/ensure-browser.ts';
import { ensurePostgres } from '../tools/postgres.ts';
import type { Need } from './needs.ts';

/** The tests build for .NET 8 to 11, which no older SDK can do. */
const SDK_FOR_TESTS = 10;

/** Work that may run beside the builds. `afterNewest` shares its intermediate files with those for the newest .NET. */
export interface OtherWork {
  beforeOlder?: () => Promise<void>;
  afterNewest?: () => Promise<void>;
}

/** Builds and installs these, and nothing else. The extension and the command are always built. */
export async function prepare(wanted: Iterable<Need>, { beforeOlder, afterNewest }: OtherWork = {}): Promise<void> {
  const needs = [...wanted];
  const fixtures = [...new Set(needs.flatMap(({ fixture }) => fixture ?? []))];
  const demos = new Set(needs.flatMap(({ demo }) => demo ?? []));
  const needsDotnetPart = needs.some(({ dotnetPart }) => dotnetPart);
  if (needsDotnetPart || fixtures.length || demos.size) newestFramework(SDK_FOR_TESTS);

  // Builds for one framework share their intermediate files, so they go one after another.
  async function newest(): Promise<void> {
    await buildScripts();
    if (needsDotnetPart) await buildDotnetPart();
    if (needs.some(({ dotnetPackages }) => dotnetPackages)) await buildDotnetPackages();
    for (const fixture of fixtures) if (fixture.framework === SDK_FOR_TESTS) await publish(fixture);
    for (const host of demos) await buildDemo(host, SDK_FOR_TESTS);
    if (needs.some(({ corpus }) => corpus === 'screens')) await buildScreens();
    await afterNewest?.();
  }
  async function older(): Promise<void> {
    await beforeOlder?.();
    await ensureBrowsers([...new Set(needs.flatMap(({ browser }) => browser ?? []))]);
    if (needs.some(({ browser }) => browser === 'chrome')) await offerHeadlessShell();
    if (needs.some(({ postgres }) => postgres)) await ensurePostgres();
    for (const fixture of fixtures) if (fixture.framework !== SDK_FOR_TESTS) await publish(fixture);
    if (needs.some(({ oldDemo }) => oldDemo)) await buildDemo('server', 8);
    if (needs.some(({ corpus }) => corpus === 'templates')) await buildTemplates();
  }
  await Promise.all([newest(), older()]);
}

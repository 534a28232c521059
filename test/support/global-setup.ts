import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import sirv from 'sirv';
import type { TestProject } from 'vitest/node';
import { buildDemo, runDemo } from '../../scripts/demo.ts';
import { dotnet, frameworkFlag } from '../../scripts/dotnet.ts';
import { inRoot } from '../../scripts/paths.ts';
import type { Server } from '../../scripts/server.ts';
import { BUILDS, SERVER_BUILDS, WASM_BUILDS, type Build } from './builds.ts';
import { DEVELOPMENT, launchFixture, outputOf, PRODUCTION } from './fixture-server.ts';
import { serve } from './serve.ts';

function hashOf(folders: string[]): string {
  const hash = createHash('sha256').update(readFileSync(inRoot('Directory.Build.props')));
  for (const entry of folders.flatMap((folder) =>
    readdirSync(inRoot(folder), { recursive: true, withFileTypes: true }),
  )) {
    if (entry.isFile()) hash.update(entry.name).update(readFileSync(path.join(entry.parentPath, entry.name)));
  }
  return hash.digest('hex');
}

async function publish({ name, framework, host, trimmed }: Build): Promise<void> {
  const project = `test/fixtures/${host === 'Server' ? 'Server' : 'Wasm'}`;
  const hasDotnetPart = host === 'WebAssembly' && !trimmed;
  const hash = hashOf([project, 'test/fixtures/Pages', ...(hasDotnetPart ? ['runtime-hook/dotnet/Core'] : [])]);
  const stamp = path.join(outputOf(name), 'sources.sha256');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;

  console.log(`Publishing the fixtures: ${name}…`);
  rmSync(outputOf(name), { recursive: true, force: true });
  const mode = trimmed
    ? ['-c', 'Release']
    : ['-c', 'Debug', '-p:PublishTrimmed=false', '-p:CopyOutputSymbolsToPublishDirectory=true'];
  const runtime = host === 'Server' && framework < 10 ? ['--self-contained', '--use-current-runtime'] : [];
  await dotnet('publish', inRoot(project), ...mode, ...runtime, frameworkFlag(framework), '-o', outputOf(name));
  writeFileSync(stamp, hash);
}

export default async function setUp(project: TestProject) {
  for (const build of BUILDS) await publish(build);
  for (const host of ['wasm', 'server', 'auto'] as const) await buildDemo(host, 10);

  const starting: Record<string, Promise<Server>> = {
    demo: runDemo('wasm', 10),
    'demo-server': runDemo('server', 10),
    'demo-wire': runDemo('wire', 10),
    'demo-auto': runDemo('auto', 10),
  };
  for (const { name } of WASM_BUILDS)
    starting[name] = serve(sirv(path.join(outputOf(name), 'wwwroot'), { single: true, maxAge: 3600 }));
  for (const { name, framework } of SERVER_BUILDS) {
    starting[name] = launchFixture(framework, { ...DEVELOPMENT, RenderScope__Secrets: 'badge, seal' });
    starting[`wire-net${framework}`] = launchFixture(framework, PRODUCTION);
  }
  const servers = await Promise.all(Object.values(starting));
  project.provide('urls', Object.fromEntries(Object.keys(starting).map((name, index) => [name, servers[index]!.url])));
  return () => servers.forEach((server) => server.close());
}

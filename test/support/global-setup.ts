import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import sirv from 'sirv';
import type { TestProject } from 'vitest/node';
import { dotnet, frameworkFlag, serveDemo, type Server } from '../../scripts/dotnet.ts';
import { inRoot } from '../../scripts/paths.ts';
import { BUILDS } from './builds.ts';
import { serve } from './serve.ts';

const FIXTURES = inRoot('test', 'fixtures');

function sourceHash(): string {
  const hash = createHash('sha256').update(readFileSync(inRoot('Directory.Build.props')));
  for (const entry of readdirSync(FIXTURES, { recursive: true, withFileTypes: true })) {
    if (entry.isFile()) hash.update(entry.name).update(readFileSync(path.join(entry.parentPath, entry.name)));
  }
  return hash.digest('hex');
}

async function publish({ name, framework, trimmed }: (typeof BUILDS)[number], hash: string): Promise<string> {
  const output = inRoot('.artifacts', 'fixtures', name);
  const stamp = path.join(output, 'sources.sha256');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
    console.log(`Publishing the fixtures: ${name}…`);
    rmSync(output, { recursive: true, force: true });
    const mode = trimmed ? ['-c', 'Release'] : ['-c', 'Debug', '-p:PublishTrimmed=false'];
    await dotnet('publish', FIXTURES, ...mode, frameworkFlag(framework), '-o', output);
    writeFileSync(stamp, hash);
  }
  return path.join(output, 'wwwroot');
}

export default async function setUp(project: TestProject) {
  const servers: Record<string, Server> = {};
  const hash = sourceHash();
  for (const build of BUILDS)
    servers[build.name] = await serve(sirv(await publish(build, hash), { single: true, maxAge: 3600 }));
  servers.demo = await serveDemo(10);
  project.provide('urls', Object.fromEntries(Object.entries(servers).map(([name, { url }]) => [name, url])));
  return () => Object.values(servers).forEach((server) => server.close());
}

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inRoot } from '../paths.ts';
import { dotnet, frameworkFlag } from '../tools/dotnet.ts';

export interface Build {
  name: string;
  framework: number;
  host: 'WebAssembly' | 'Server';
  trimmed?: boolean;
}

/** The builds of test/fixtures that the hook's tests run on. */
export const WASM_BUILDS: Build[] = [
  { name: 'net8', framework: 8, host: 'WebAssembly' },
  { name: 'net9', framework: 9, host: 'WebAssembly' },
  { name: 'net10', framework: 10, host: 'WebAssembly' },
  { name: 'net11', framework: 11, host: 'WebAssembly' },
  { name: 'net10-trimmed', framework: 10, host: 'WebAssembly', trimmed: true },
];

/** Each runs with the .NET part under this name, and as Production, with the wire alone, under `wire-net8` and so on. */
export const SERVER_BUILDS: Build[] = [8, 9, 10, 11].map((framework) => ({
  name: `server-net${framework}`,
  framework,
  host: 'Server',
}));

/** The sources that know everything. One set of expectations serves them all. */
export const BUILDS = [...WASM_BUILDS, ...SERVER_BUILDS];

/** An app on a release that is too old to be read. */
export const OLD_BUILD: Build = { name: 'server-net7', framework: 7, host: 'Server' };

export const outputOf = (build: string): string => inRoot('.artifacts', 'fixtures', build);

const SHARED_INPUTS = ['Directory.Build.props', 'test/fixtures/Directory.Build.targets', 'protocol/secret-policy.json'];

function hashOf(folders: string[]): string {
  const hash = createHash('sha256');
  for (const file of SHARED_INPUTS) hash.update(readFileSync(inRoot(file)));
  for (const entry of folders.flatMap((folder) =>
    readdirSync(inRoot(folder), { recursive: true, withFileTypes: true }),
  )) {
    if (entry.isFile()) hash.update(entry.name).update(readFileSync(path.join(entry.parentPath, entry.name)));
  }
  return hash.digest('hex');
}

/** Does nothing when the sources are as they were. */
export async function publish(build: Build): Promise<void> {
  const { name, framework, host, trimmed } = build;
  const hostFolder = host === 'Server' ? 'Server' : 'Wasm';
  const project = `test/fixtures/${build === OLD_BUILD ? 'Old' : hostFolder}`;
  const dotnetPart = host === 'WebAssembly' && !trimmed ? ['dotnet/Core'] : [];
  const hash = hashOf(
    build === OLD_BUILD ? [project] : [project, 'test/fixtures/Pages', 'test/fixtures/Kit', ...dotnetPart],
  );
  const stamp = path.join(outputOf(name), 'sources.sha256');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;

  console.log(`Publishing the fixtures: ${name}…`);
  rmSync(outputOf(name), { recursive: true, force: true });
  const mode = trimmed
    ? ['-c', 'Release']
    : ['-c', 'Debug', '-p:PublishTrimmed=false', '-p:CopyOutputSymbolsToPublishDirectory=true'];
  const runtime = host === 'Server' && framework !== 10 ? ['--self-contained', '--use-current-runtime'] : [];
  await dotnet('publish', inRoot(project), ...mode, ...runtime, frameworkFlag(framework), '-o', outputOf(name));
  writeFileSync(stamp, hash);
}

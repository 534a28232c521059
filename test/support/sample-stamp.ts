// A sample's first line says what it was recorded from, so that a test can tell when it is out of date.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Recording } from '../../recording/recording.ts';
import { inRoot } from '../../scripts/paths.ts';
import { recordedFacts } from './recorded-facts.ts';

/** Raise this when a source records something else than before, and the protocol's schemas stay as they are. */
const SOURCES_REVISION = 1;

const APPS = [
  { folder: 'demo/', namespace: 'Demo' },
  { folder: 'test/fixtures/', namespace: 'Fixtures' },
];

/** What stands around every page, and is the subject of no sample. */
const SURROUNDINGS = /\/Shell\/|\/Gallery\/[^/]+$|\/(Routes|App|Document|SiteLayout|Catalogue|Program)\.\w+$/;

const DECLARATION = /\b(?:class|record|struct|interface|enum) ([A-Z]\w*)/g;

export interface Stamp {
  facts: string;
  /** By path from the project's root. */
  files: Record<string, string>;
}

const digestOf = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 12);
const textOf = (file: string) => readFileSync(inRoot(file), 'utf8');

const PRESENT_FACTS = digestOf([SOURCES_REVISION, ...recordedFacts()].join('\n'));

function sourcesIn(folder: string): { file: string; types: string[] }[] {
  return readdirSync(inRoot(folder), { recursive: true, encoding: 'utf8' })
    .map((file) => folder + file.replaceAll(path.sep, '/'))
    .filter((file) => /\.(razor|cs)$/.test(file) && !SURROUNDINGS.test(file))
    .map((file) => ({
      file,
      types: file.endsWith('.razor')
        ? [path.parse(file).name]
        : [...textOf(file).matchAll(DECLARATION)].map(([, name]) => name!),
    }));
}

/** Without the arguments of a generic type. */
function componentTypesIn({ renderers, responses }: Recording, namespace: string): Set<string> {
  const all = [...renderers, ...responses.all.map(({ renderer }) => renderer)];
  const types = all.flatMap(({ components }) => [...components.values()].flatMap(({ info }) => info.type ?? []));
  const own = types.filter((type) => type.namespace.startsWith(namespace));
  return new Set(own.map(({ name }) => name.split('<')[0]!));
}

/** The files of these components, and the C# files whose types they name. */
function filesOf(components: ReadonlySet<string>, folder: string): string[] {
  const sources = sourcesIn(folder);
  const pages = sources.filter(({ types }) => types.some((type) => components.has(type)));
  const words = new Set(pages.flatMap(({ file }) => textOf(file).match(/\w+/g) ?? []));
  const used = sources.filter(({ file, types }) => file.endsWith('.cs') && types.some((type) => words.has(type)));
  return [...pages, ...used].map(({ file }) => file);
}

/** The wire gives no types, so a recording of it has only the page that is named here. */
export function stampOf(recording: Recording, page?: string): Stamp {
  const files = APPS.flatMap(({ folder, namespace }) => {
    const components = componentTypesIn(recording, namespace);
    return filesOf(page ? components.add(page) : components, folder);
  });
  if (!files.length) throw new Error('No file is known for this sample. Give the name of its page.');
  return {
    facts: PRESENT_FACTS,
    files: Object.fromEntries(files.sort().map((file) => [file, digestOf(textOf(file))])),
  };
}

/** Undefined for a sample that is up to date. */
export function whyStale(stamp: Stamp | undefined): string | undefined {
  if (stamp?.facts !== PRESENT_FACTS) return 'the recorded facts have changed';
  const [changed] =
    Object.entries(stamp.files).find(
      ([file, digest]) => !existsSync(inRoot(file)) || digestOf(textOf(file)) !== digest,
    ) ?? [];
  return changed && `${changed} has changed`;
}

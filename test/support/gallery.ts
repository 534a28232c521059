import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { inRoot } from '../../scripts/paths.ts';

// The gallery's cases, as their Razor files declare them. docs/contributing.md describes the notation.

export type Form = 'broken' | 'mended' | 'sound';

export interface Exhibit {
  name: string;
  /** For a look-alike, each rule that it resembles. */
  rules: string[];
  isLookAlike: boolean;
  source: string;
  /** The one host on which it shows. */
  onlyOn?: string;
  /** It is written with a component library's tags. */
  isInLibrary: boolean;
  /** For such a case, a part of the line that its finding links to. */
  foundAt?: string;
}

const PAGES = inRoot('demo', 'Demo.Pages');

/** The text of each Razor comment that begins with this label and a colon. */
const notesIn = (source: string, label: string) =>
  [...source.matchAll(new RegExp(`^@\\* ${label}: (.*) \\*@$`, 'gm'))].map(([, text]) => text!);

const sources = readdirSync(PAGES, { recursive: true, encoding: 'utf8' })
  .filter((file) => /\.(razor|cs)$/.test(file))
  .sort()
  .map((file) => ({
    name: path.parse(file).name,
    isInLibrary: file.includes('InLibrary'),
    source: readFileSync(path.join(PAGES, file), 'utf8'),
  }));

export const ALL_EXHIBITS: Exhibit[] = sources.flatMap(({ name, source, isInLibrary }) => {
  const marks = [...source.matchAll(/^@attribute \[(Problem|LookAlike)\("([\w-]+)"/gm)];
  const rules = marks.map(([, , rule]) => rule!);
  if (!rules.length) return [];
  const isLookAlike = marks[0]![1] === 'LookAlike';
  const foundAt = notesIn(source, 'Found at')[0]?.slice(1, -1);
  return { name, rules, isLookAlike, source, onlyOn: notesIn(source, 'Only on')[0], isInLibrary, foundAt };
});

const needsStaticPage = ({ rules }: Exhibit) => rules.some((rule) => /^(prerender-flash|dead-handler)$/.test(rule));

/** Those that the gallery's own page can show. */
export const EXHIBITS = ALL_EXHIBITS.filter((exhibit) => !needsStaticPage(exhibit));

/** The hosts on which every case is recorded: the app's name, and its folder of samples. */
export const GALLERY_HOSTS = [
  { app: 'demo', host: 'webassembly' },
  { app: 'demo-server', host: 'server' },
];

/** Those, and one for the problems that only older releases of Blazor have. */
export const ALL_HOSTS = [...GALLERY_HOSTS, { app: 'demo-net8', host: 'net8' }];

export const exhibitsOn = (host: string) =>
  EXHIBITS.filter(({ onlyOn }) => (onlyOn ? onlyOn === host : GALLERY_HOSTS.some((each) => each.host === host)));

export const formsOf = ({ isLookAlike }: Exhibit): Form[] => (isLookAlike ? ['sound'] : ['mended', 'broken']);

const USUAL_CLICKS = { broken: 1, mended: 2, sound: 3 };

export function stepsOf({ source }: Exhibit, form: Form): string[] {
  const written = (label: string) => notesIn(source, label)[0]?.split(', ');
  return written(`Test ${form}`) ?? written('Test') ?? Array<string>(USUAL_CLICKS[form]).fill('click-if-there #go');
}

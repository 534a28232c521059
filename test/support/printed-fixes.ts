import type { Finding } from '../../analysis/findings/finding.ts';
import type { Exhibit } from './gallery.ts';

// A gallery case says where the lines of its finding's fix go. docs/contributing.md describes the notation.

const NOTE =
  /^@\* Fix(?: in (\w+))?: (?:put the (line|rest) (before|after|in place of) `(.+)`|change `(.+)` to `(.+)`) \*@$/gm;

export const codeOf = ({ code }: Finding) => code;

export const fixNotesOf = ({ source }: Exhibit) => [...source.matchAll(NOTE)];

export interface Patch {
  /** A component's name. */
  file: string;
  old: string;
  next: string;
}

/** Every printed line must be used, and is used as it stands. */
export function patchesFor(exhibit: Exhibit, finding: Finding): Patch[] {
  const lines = codeOf(finding);
  const patches = fixNotesOf(exhibit).map(([, file = exhibit.name, amount, where, anchor, old, next]): Patch => {
    if (!anchor) return { file, old: old!, next: next! };
    const code = lines.splice(0, amount === 'line' ? 1 : Infinity).join('\n');
    if (!code) throw new Error(`${exhibit.name} has a place for more code than its fix prints`);
    const parts = { before: [code, anchor], after: [anchor, code] }[where!] ?? [code];
    return { file, old: anchor, next: parts.join('\n') };
  });
  if (lines.length) throw new Error(`${exhibit.name} has no place for this line of its fix: ${lines[0]}`);
  return patches;
}

/** The notes themselves quote the text, and are left out first. */
export function applyPatch(source: string, { file, old, next }: Patch): string {
  const parts = source.replace(/@\*[^]*?\*@/g, '').split(old);
  if (parts.length !== 2) throw new Error(`${file} has "${old}" ${parts.length - 1} times, and should have it once`);
  return parts.join(next);
}

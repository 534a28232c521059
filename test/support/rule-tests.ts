import { describe, expect, test } from 'vitest';
import type { Finding } from '../../analysis/findings/finding.ts';
import { findingsIn } from '../../analysis/analysis.ts';
import { nameOf } from '../../recording/model.ts';
import { ALL_HOSTS, EXHIBITS, exhibitsOn } from './gallery.ts';
import { codeOf, fixNotesOf } from './printed-fixes.ts';
import type { SourceLocation } from '../../protocol/components.ts';
import { sample, sourceLine } from './samples.ts';

/** What the broken form of a gallery case must bring out. */
interface Expected {
  /** `by cost` is a hint or a warning, as the machine that recorded it decided. */
  severity: string;
  /** Where WebAssembly with nothing added is less sure. */
  severityInPage?: string;
  /** The type where the fix goes. By default the case's own. */
  type?: string;
  /** A part of its message. */
  says: string;
  /** A part of its fix. */
  fix: string;
  /** A part of the line that it links to, with the .NET part. */
  line?: string;
}

export const findingsOf = async (name: string) => findingsIn(await sample(name));

export const listed = (findings: Finding[]) =>
  findings.map(({ rule, severity, message }) => `${severity} ${rule.id}: ${message}`);

/** A method begins at its brace, below its name. */
const linesAt = (source: SourceLocation) =>
  sourceLine(source)?.trim() === '{' ? sourceLine({ ...source, line: source.line - 1 }) : sourceLine(source);

/** Tests a rule on the samples of its gallery cases, broken and mended, and of its look-alikes. */
export function testGalleryCases(rule: string, cases: Record<string, Expected>): void {
  test('each case of the gallery is tested here', () => {
    const problems = EXHIBITS.filter(({ rules, isLookAlike }) => rules.includes(rule) && !isLookAlike);
    expect(
      problems
        .filter(({ isInLibrary }) => !isInLibrary)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(Object.keys(cases).sort());
  });

  const exhibits = ALL_HOSTS.flatMap(({ host }) => exhibitsOn(host).map((exhibit) => ({ ...exhibit, host })));
  describe.each(exhibits.filter(({ rules }) => rules.includes(rule)))('$name on $host', (exhibit) => {
    const { name, host, isLookAlike } = exhibit;
    test(isLookAlike ? 'only looks like it' : 'is not found once it is mended', async () => {
      expect(listed(await findingsOf(`${host}/${name}-${isLookAlike ? 'sound' : 'mended'}`))).toEqual([]);
    });
    if (isLookAlike) return;

    if (exhibit.isInLibrary) {
      test('is found through the library, in the user’s own code', async () => {
        const findings = await findingsOf(`${host}/${name}-broken`);
        expect(listed(findings)).toEqual([expect.stringContaining(` ${rule}: `)]);
        expect(findings[0]!.isInLibrary).toBe(false);
        expect(fixNotesOf(exhibit).length > 0, 'the case says where code goes').toBe(codeOf(findings[0]!).length > 0);
        if (host !== 'webassembly') expect(linesAt(findings[0]!.source!)).toContain(exhibit.foundAt);
      });
      return;
    }

    test('gives one finding', async () => {
      const expected = cases[name]!;
      const findings = await findingsOf(`${host}/${name}-broken`);
      const severity = (host === 'webassembly' && expected.severityInPage) || expected.severity;
      expect(listed(findings)).toEqual([
        expect.stringContaining(`${severity === 'by cost' ? '' : severity} ${rule}: `),
      ]);
      const [found] = findings as [Finding];
      expect(found.message).toContain(expected.says);
      expect(found.fix).toContain(expected.fix);
      expect(nameOf(found.component)).toBe(expected.type ?? name);
      expect(found.isInLibrary).toBe(false);
      expect(found.batch).toBeDefined();
      expect(fixNotesOf(exhibit).length > 0, 'the case says where printed code goes').toBe(codeOf(found).length > 0);
      if (expected.line && host !== 'webassembly') expect(linesAt(found.source!)).toContain(expected.line);
    });
  });
}

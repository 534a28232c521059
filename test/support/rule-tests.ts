import { describe, expect, test } from 'vitest';
import { findingsIn, type Finding } from '../../analysis/findings/inspection.ts';
import { nameOf } from '../../recording/model.ts';
import { EXHIBITS, GALLERY_HOSTS, sourceWithParts } from './gallery.ts';
import { sample } from './samples.ts';

/** What the broken form of a gallery case must bring out. */
interface Expected {
  severity: string;
  /** Among the finding's types. By default the case's own. */
  type?: string;
  /** A part of its message. */
  says: string;
  /** A part of its fix, which is also how the case's file mends it. */
  fix: string;
}

export const findingsOf = async (name: string) => findingsIn(await sample(name));

export const listed = (findings: Finding[]) =>
  findings.map(({ rule, severity, message }) => `${severity} ${rule.id}: ${message}`);

/** One problem is one finding. Only a storm has its own waste named too. */
const isExtra = (rule: string, finding: Finding) => rule === 'event-storm' && finding.rule.id === 'wasted-render';

/** Tests a rule on the samples of its gallery cases, broken and mended, and of its look-alikes. */
export function testGalleryCases(rule: string, cases: Record<string, Expected>): void {
  const exhibits = EXHIBITS.filter(({ rules }) => rules.includes(rule));
  const problems = exhibits.filter(({ isLookAlike }) => !isLookAlike);

  test('each case of the gallery is tested here, and is mended as the fix says', () => {
    expect(problems.map(({ name }) => name).sort()).toEqual(Object.keys(cases).sort());
    for (const exhibit of problems) expect(sourceWithParts(exhibit), exhibit.name).toContain(cases[exhibit.name]!.fix);
  });

  describe.each(GALLERY_HOSTS)('on $host', ({ host }) => {
    test.each(Object.entries(cases))('%s is found, and not once it is mended', async (name, expected) => {
      const findings = (await findingsOf(`${host}/${name}-broken`)).filter((finding) => !isExtra(rule, finding));
      expect(listed(findings)).toEqual([expect.stringContaining(`${expected.severity} ${rule}: `)]);
      const [found] = findings as [Finding];
      expect(found.message).toContain(expected.says);
      expect(found.fix).toContain(expected.fix);
      expect(found.components.map(nameOf)).toContain(expected.type ?? name);
      expect(found.isInLibrary).toBe(false);
      expect(found.batch).toBeDefined();
      expect(listed(await findingsOf(`${host}/${name}-mended`))).toEqual([]);
    });

    for (const { name } of exhibits.filter(({ isLookAlike }) => isLookAlike)) {
      test(`${name} only looks like it`, async () => {
        expect(listed(await findingsOf(`${host}/${name}-sound`))).toEqual([]);
      });
    }
  });
}

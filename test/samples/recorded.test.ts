import { homedir } from 'node:os';
import { describe, expect, test } from 'vitest';
import { inRoot } from '../../scripts/paths.ts';
import { wordFor } from '../../scripts/test/sample-makers.ts';
import { findingLines, withoutIncidentals } from '../support/finding-lines.ts';
import { whyStale } from '../support/sample-stamp.ts';
import { sample, sampleNames, sampleText, stampIn } from '../support/samples.ts';

const NAMES = sampleNames();
const FOLDERS = [...new Set(NAMES.map((name) => name.split('/')[0]!))];

/** Past this many, recording all of them is as quick, and the command is shorter. */
const MOST_WORDS = 30;

test('no sample is older than its page, or than the facts that are recorded', () => {
  const stale = NAMES.map((name) => ({ name, why: whyStale(stampIn(name)) })).filter(({ why }) => why);
  const words = [...new Set(stale.map(({ name }) => wordFor(name)))];
  const command = words.length > MOST_WORDS ? 'npm run samples' : `npm run samples -- ${words.join(' ')}`;
  const reasons = [...new Set(stale.map(({ why }) => why))].join(', and ');
  expect(stale.length, `Samples are stale, since ${reasons}. Record them again with: ${command}\n`).toBe(0);
});

test('no sample holds a path of the machine that recorded it', () => {
  const starts = [inRoot(), `${homedir()}/`, '/home/', '/Users/', '/root/', '/tmp/', '/usr/', ':\\\\Users\\\\'];
  const found = NAMES.flatMap((name) => {
    const text = sampleText(name);
    return starts.filter((start) => text.includes(start)).map((start) => `${name} has ${start}`);
  });
  expect(found).toEqual([]);
});

describe('the findings are those in test/samples/findings', () => {
  test.each(FOLDERS)('%s', async (folder) => {
    const sections: string[] = [];
    for (const name of NAMES.filter((each) => each.startsWith(`${folder}/`)))
      sections.push(`# ${name}\n${withoutIncidentals(findingLines(await sample(name)).join('\n'))}\n`);
    await expect(sections.join('\n')).toMatchFileSnapshot(`findings/${folder}.txt`);
  });
});

// A preview is for people. However much of the app's text a recording loses, the rules must find the same.
import { statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Entry } from '../../protocol/messages.ts';
import type { Preview } from '../../protocol/values.ts';
import { Recording } from '../../recording/recording.ts';
import { sample, sampleFile, sampleNames } from '../../test/support/samples.ts';
import { findingsIn } from '../analysis.ts';
import { entriesOf, type Saved } from './entries.ts';
import { entryRewriter } from './rewrite.ts';
import type { Rewriter } from './rewriter.ts';
import { Secrets } from './secrets/secrets.ts';
import { Sharer } from './sharer.ts';

/** Past this a sample only takes longer. */
const LARGEST_BYTES = 30_000;
const NAMES = sampleNames().filter((name) => statSync(sampleFile(name)).size <= LARGEST_BYTES);
const RUNS = { seed: 22, numRuns: 200 * Number(import.meta.env.FUZZ ?? 1), endOnFailure: true };
const PATIENT = { timeout: 300_000 };

const same = <Thing>(thing: Thing) => thing;
const KEEPS_ALL: Rewriter = {
  text: same,
  markup: same,
  sheet: same,
  attribute: same,
  value: same,
  address: same,
  request: same,
  path: same,
};

/** All of each finding but its words, which quote the app's text. */
const verdictsOf = (recording: Recording) =>
  findingsIn(recording)
    .map(({ rule, severity, components, batch, occurrences }) =>
      [severity, rule.id, components.map(({ info }) => info.id), batch?.number, occurrences].join(' '),
    )
    .sort();

function recordingOf(entries: Entry[]): Recording {
  const recording = new Recording();
  for (const entry of entries) recording.add(JSON.parse(JSON.stringify(entry)));
  return recording;
}

async function expectSameFindings(name: string, rewrite: (all: Saved[]) => Entry[]) {
  const recording = await sample(name);
  expect.soft(verdictsOf(recordingOf(rewrite([...entriesOf(recording)]))), name).toEqual(verdictsOf(recording));
}

const sharedBy = (sharer: Sharer, all: Saved[]) => all.map((saved) => sharer.share(saved));

function hashOf(text: string, seed: number): number {
  let hash = seed;
  for (const character of text) hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193) >>> 1;
  return hash;
}

/** The recording's texts and the words in them. */
function textsIn(all: Saved[]): Set<string> {
  const texts = new Set<string>();
  const note = (text: string) => {
    for (const each of [text.trim(), ...(text.match(/[\p{L}\d]+/gu) ?? [])]) texts.add(each);
    return text;
  };
  const value = (preview: Preview) => {
    if (preview.kind === 'string') note(preview.text.slice(1, -1));
    return preview;
  };
  const visit = entryRewriter({ ...KEEPS_ALL, text: note, attribute: note, request: note, value });
  for (const { entry } of all) visit(entry);
  return texts;
}

/**
 * The real redaction, as if these texts had been passwords and these members had been named so. With `isByType`, an
 * object is secret under all of its names or under none.
 */
function redactorOf(all: Saved[], isSecret: (text: string) => boolean, isByType: boolean): Rewriter {
  const fields = [...textsIn(all)]
    .filter(isSecret)
    .map((text) => ({ name: 'password', value: { kind: 'string' as const, text: JSON.stringify(text) } }));
  const planted: Entry = { frame: 0, message: { kind: 'answer', request: 0, renderer: 0, values: { id: 0, fields } } };
  const secrets = new Secrets([...all, { entry: planted }], []);
  const value: Rewriter['value'] = (preview, names) => {
    const deciding = isByType && /^(object|collection)$/.test(preview.kind) ? [preview.type] : names;
    return secrets.value(preview, deciding.some((name) => name && isSecret(name)) ? ['password'] : names);
  };
  return Object.assign(Object.create(secrets), { value });
}

/** As a source cuts what it has given a fingerprint. */
function cutTo(length: number): Rewriter {
  const value = (preview: Preview): Preview => {
    const { text, fingerprint, kind } = preview;
    if (fingerprint === undefined || text.length <= length) return preview;
    return { ...preview, text: kind === 'string' ? `${text.slice(0, length)}"…` : `${text.slice(0, length)}…` };
  };
  return { ...KEEPS_ALL, value };
}

test('blanking changes no finding of a sample', PATIENT, async () => {
  for (const name of NAMES)
    await expectSameFindings(name, (all) => sharedBy(new Sharer(new Secrets(all, []), { blank: true }), all));
});

const SECRET_CHOICES = [fc.constantFrom(...NAMES), fc.nat(), fc.integer({ min: 1, max: 4 })] as const;

const redacted = (all: Saved[], seed: number, oneIn: number, isByType: boolean) =>
  sharedBy(new Sharer(redactorOf(all, (text) => (hashOf(text, seed) >> 8) % oneIn === 0, isByType)), all);

test('nor does redacting, whichever texts and members are secret', PATIENT, async () => {
  const property = fc.asyncProperty(...SECRET_CHOICES, (name, seed, oneIn) =>
    expectSameFindings(name, (all) => redacted(all, seed, oneIn, true)),
  );
  await fc.assert(property, RUNS);
});

test('a number that equals a secret still differs from the next value of its field', async () => {
  await expectSameFindings('server/ActionParameter-broken', (all) =>
    sharedBy(new Sharer(redactorOf(all, (text) => text === '2001', true)), all),
  );
});

test('an object that is redacted under only one of its names gains no warning', PATIENT, async () => {
  const property = fc.asyncProperty(...SECRET_CHOICES, async (name, seed, oneIn) => {
    const recording = await sample(name);
    const left = verdictsOf(recordingOf(redacted([...entriesOf(recording)], seed, oneIn, false)));
    const warnings = left.filter((verdict) => !verdict.startsWith('hint'));
    expect.soft(verdictsOf(recording), name).toEqual(expect.arrayContaining(warnings));
  });
  await fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 2 });
});

test('nor does cutting previews, to any length', PATIENT, async () => {
  const property = fc.asyncProperty(fc.constantFrom(...NAMES), fc.integer({ min: 1, max: 40 }), (name, length) =>
    expectSameFindings(name, (all) => all.map(({ entry }) => entryRewriter(cutTo(length))(entry))),
  );
  await fc.assert(property, RUNS);
});

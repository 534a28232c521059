import * as v from 'valibot';
import { expect, test } from 'vitest';
import { recordedFacts } from './recorded-facts.ts';
import { stampOf, whyStale } from './sample-stamp.ts';
import { sample } from './samples.ts';

const LISTS = 'demo/Demo.Pages/Gallery/Lists';
const PARTS = 'demo/Demo.Pages/Gallery/Parts';

test('a stamp has the files of the page, its components and its models, and none of the gallery around them', async () => {
  const { files } = stampOf(await sample('server/UnkeyedRows-broken'));
  expect(Object.keys(files)).toEqual([`${LISTS}/UnkeyedRows.razor`, `${PARTS}/Boat.cs`, `${PARTS}/BoatRow.razor`]);
});

test('a sample of the wire must be told its page', async () => {
  const recording = await sample('wire/IdleMouse-broken');
  expect(() => stampOf(recording)).toThrow('Give the name of its page');
  expect(Object.keys(stampOf(recording, 'IdleMouse').files)).toEqual([expect.stringMatching(/IdleMouse\.razor$/)]);
});

test('a sample is stale with no stamp, with other facts, and with a file that has changed or gone', async () => {
  const stamp = stampOf(await sample('server/UnkeyedRows-broken'));
  const withFile = (file: string) => ({ ...stamp, files: { ...stamp.files, [file]: 'another digest' } });
  const stamps = [undefined, { ...stamp, facts: 'other' }, withFile(`${PARTS}/Boat.cs`), withFile('Gone.razor')];
  expect(whyStale(stamp)).toBeUndefined();
  expect(stamps.map(whyStale)).toEqual([
    'the recorded facts have changed',
    'the recorded facts have changed',
    `${PARTS}/Boat.cs has changed`,
    'Gone.razor has changed',
  ]);
});

test('the facts are each field and each kind, in whatever order the schemas have them', () => {
  const call = v.object({ kind: v.literal('call'), ms: v.optional(v.pipe(v.number(), v.finite())) });
  const query = v.object({ verbs: v.array(v.picklist(['select', 'insert'])), kind: v.literal('query') });
  const facts = recordedFacts(v.object({ span: v.variant('kind', [call, query]) }));
  expect(facts).toEqual([
    'span(call).kind = call',
    'span(call).ms: number',
    'span(query).kind = query',
    'span(query).verbs[] = insert',
    'span(query).verbs[] = select',
  ]);
  expect(recordedFacts(v.object({ span: v.variant('kind', [query, call]) }))).toEqual(facts);
});

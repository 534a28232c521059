import fc from 'fast-check';
import { expect, test } from 'vitest';
import { head, quote } from '../../../common/quote.ts';
import type { Entry } from '../../../protocol/messages.ts';
import type { Preview } from '../../../protocol/values.ts';
import { recordingFrom, sample } from '../../../test/support/samples.ts';
import { entriesOf } from '../entries.ts';
import { entryRewriter } from '../rewrite.ts';
import type { Rewriter } from '../rewriter.ts';
import { fileLines } from '../save.ts';
import { Recording } from '../../../recording/recording.ts';

const escaped = (text: string) => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** Texts that give a secret away, each for a value that may hold any of these signs. */
const CARRIERS: [signs: string, write: (secret: string) => string][] = [
  [`;&" =`, (secret) => `Server=db;User Id=sa;Password='${secret}';Pooling=true`],
  [`;&' =`, (secret) => `Server=db;Password="${secret}";`],
  [`;&' `, (secret) => `Driver={SQL};Pwd={${secret}}`],
  [`&@ #`, (secret) => `Host=db;Username=sa;Password=${secret}`],
  [`/+`, (secret) => `Endpoint=sb://bus/;Shared Access Key=${secret};Path=x`],
  [`:!$`, (secret) => `redis://:${secret}@cache:6379`],
  [`/#@`, (secret) => `postgres://ada:${secret}@db/orders`],
  [``, (secret) => `https://${secret}@git.example/repo`],
  [`&; "`, (secret) => `client_id=web&client_secret=${encodeURIComponent(secret)}&scope=all`],
  [`&/`, (secret) => `/report?x=1&sig=${encodeURIComponent(secret)}#top`],
  [`"\\;& {`, (secret) => JSON.stringify({ user: 'ada', access_token: secret })],
  [`"\\ `, (secret) => `Failed: ${JSON.stringify({ credentials: { values: [secret] } })} at login`],
  [`"\\`, (secret) => JSON.stringify({ body: JSON.stringify({ password: secret }) })],
  [``, (secret) => JSON.stringify({ name: 'Authorization', value: secret })],
  [`.+/`, (secret) => `Authorization: Bearer ${secret}`],
];

const cutTo = (text: string, limit: number) => (text.length > limit ? `${quote(head(text, limit))}…` : quote(text));

/** How a text stands in each sort of the app's data. A cut comes wherever the padding puts it. */
function planting(text: string, padding: number): Rewriter {
  const padded = `${'x'.repeat(padding)} ${text}`;
  const previews: Pick<Preview, 'kind' | 'text'>[] = [
    { kind: 'string', text: quote(text) },
    { kind: 'string', text: `${cutTo(padded, 60)} (900 characters)` },
    { kind: 'object', text: `Options { Main = ${cutTo(padded, 40)}, Size = 3 }` },
    { kind: 'object', text: `(1, ${cutTo(text, 40)})` },
  ];
  let count = 0;
  return {
    text: (_, sort) => (sort === 'key' ? cutTo(padded, 60) : text),
    markup: () => `<a title="a > ${escaped(text)}">${escaped(text)}</a><textarea>${escaped(text)}</textarea>`,
    sheet: (css) => css,
    attribute: (old, { name }) => (/^(type|class)$/.test(name) ? old : text),
    value: (old) =>
      /^(string|object|number)$/.test(old.kind) ? { ...old, ...previews[count++ % previews.length]! } : old,
    address: (url) => url,
    path: (file) => file,
  };
}

const BASES = await Promise.all(
  ['sign-in/server-net10', 'server/ThrowingHandler-broken', 'webassembly/LoopCounter-broken'].map(async (name) =>
    [...entriesOf(await sample(name))].map(({ entry }) => entry),
  ),
);

function saved(entries: Entry[], plant: Rewriter, blank = false): string {
  const recording = new Recording();
  for (const entry of entries) recording.add(entry.message.kind === 'query' ? entry : entryRewriter(plant)(entry));
  return [...fileLines(recording, { blank })].join('');
}

/** Each run of letters begins with a mark that nothing else has, so that any piece that survives is seen. */
const secretWith = (signs: string) =>
  fc
    .array(fc.tuple(fc.stringMatching(/^[a-z0-9]{6,14}$/), fc.constantFrom('', ...signs)), {
      minLength: 1,
      maxLength: 4,
    })
    .map((runs) => `${runs.map(([letters, sign]) => `ZQ${letters}${sign}`).join('')}ZQend`);

const anyBase = fc.constantFrom(...BASES.keys());
const leaksIn = (file: string) => file.match(/.{0,60}ZQ[a-z0-9].{0,20}/g)?.slice(0, 3) ?? [];

test.each(CARRIERS)('a secret with the signs %j is in no field of a saved file (%#)', (signs, write) => {
  fc.assert(
    fc.property(secretWith(signs), fc.nat(40), anyBase, (secret, padding, base) => {
      const plant = planting(write(secret), padding);
      expect(JSON.stringify(BASES[base]!.map(entryRewriter(plant)))).toContain('ZQend');
      expect(leaksIn(saved(BASES[base]!, plant))).toEqual([]);
    }),
    { seed: 14, numRuns: 5 },
  );
});

test('the page’s query and fragment go wherever they stand, also on their own', () => {
  fc.assert(
    fc.property(secretWith('& /'), secretWith(''), fc.nat(40), anyBase, (code, state, padding, base) => {
      const query = `?code=${encodeURIComponent(code)}#${state}`;
      const entries: Entry[] = [...BASES[base]!, { frame: 0, message: { kind: 'query', query } }];
      for (const text of [`https://shop.example/in${query}`, code, `Back from ${state}`])
        expect(leaksIn(saved(entries, planting(text, padding)))).toEqual([]);
    }),
    { seed: 14, numRuns: 10 },
  );
});

test('blanking keeps no text at all, in any field, style or markup', async () => {
  const plantAll = (text: string): Rewriter => ({
    ...planting(text, 0),
    markup: () =>
      `<!--${text}--><p title='${text} > x' style="--who: ${text}; color: red" width="${text}">${text}</p>` +
      `<style>#${text}, [a=${text}] { top: 0 } p::after { content: "${text}"; top: 1px }</style><script>${text}</script><b title="${text}`,
    sheet: () =>
      `@import "${text}"; @font-face { font-family: ${text} } .me { background: url(${text}); color: ${text} } /* ${text} */`,
    attribute: (old, { name }) => (name === 'class' ? old : text),
    address: () => `https://${text}/`,
  });
  const look = { width: 800, sheets: [''], unreadable: 0, roots: [] };
  const withStyles = (entry: Entry): Entry =>
    entry.message.kind === 'page' ? { ...entry, message: { ...entry.message, look } } : entry;
  fc.assert(
    fc.property(secretWith('-_'), anyBase, (text, base) => {
      expect(leaksIn(saved(BASES[base]!.map(withStyles), plantAll(text), true))).toEqual([]);
    }),
    { seed: 14, numRuns: 15 },
  );
  const file = saved(BASES[0]!.map(withStyles), plantAll('ZQa'), true);
  expect(['color: red;', 'top: 1px'].filter((kept) => !file.includes(kept))).toEqual([]);
  expect((await recordingFrom(file)).batches.length).toBeGreaterThan(1);
});

test.each([
  'Forgot your password?',
  'https://shop.example/orders?page=2&sort=name',
  'Server=db;Integrated Security=true;Persist Security Info=False',
  '{"token_type":"Bearer","user":"ada"}',
  'input[data-token=x] { color: red; }',
  'ada@example.com, at 12:30',
])('harmless text stays: %s', (text) => {
  const file = saved(BASES[2]!, {
    ...planting(text, 0),
    markup: (markup) => markup,
    value: (value) => value,
    text: (old, sort) => (sort === 'key' ? old : text),
  });
  expect([file.includes(JSON.stringify(text)), file.includes('redacted')]).toEqual([true, false]);
});

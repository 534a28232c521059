import fc from 'fast-check';
import { expect, test } from 'vitest';
import { head, quote } from '../../../common/quote.ts';
import { readingsOf } from '../../../common/readings.ts';
import type { Entry } from '../../../protocol/messages.ts';
import type { Preview } from '../../../protocol/values.ts';
import { recordingFrom, sample } from '../../../test/support/samples.ts';
import { entriesOf } from '../entries.ts';
import { entryRewriter } from '../rewrite.ts';
import type { Rewriter } from '../rewriter.ts';
import { Redactor } from '../redactor.ts';
import { fileLines } from '../save.ts';
import { Recording } from '../../../recording/recording.ts';
import { Secrets } from './secrets.ts';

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
    request: (url) => url,
    path: (file) => file,
  };
}

const BASES = await Promise.all(
  ['sign-in/server-net10', 'server/ThrowingHandler-broken', 'webassembly/LoopCounter-broken'].map(async (name) =>
    [...entriesOf(await sample(name))].map(({ entry }) => entry),
  ),
);

function recorded(entries: Entry[]): Recording {
  const recording = new Recording();
  for (const entry of entries) recording.add(entry);
  return recording;
}

function saved(entries: Entry[], plant: Rewriter, blank = false): string {
  const planted = entries.map((entry) => (entry.message.kind === 'query' ? entry : entryRewriter(plant)(entry)));
  return [...fileLines(recorded(planted), { blank })].join('');
}

/** Each run of letters begins with a mark that nothing else has, so that any piece that survives is seen. */
const secretWith = (signs: string) =>
  fc
    .array(fc.tuple(fc.stringMatching(/^[a-z0-9]{6,14}$/), fc.constantFrom('', ...signs, ...'öß€🔑')), {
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

/** As .NET's serialiser writes it, with more escapes than JSON needs. */
const dotnetJson = (text: string) =>
  `"${text.replace(/[^\w ,.:;=/{}[\]%-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`)}"`;

const ENCODERS: Record<string, (text: string) => string> = {
  json: (text) => JSON.stringify(text),
  dotnetJson,
  percent: encodeURIComponent,
  form: (text) => new URLSearchParams({ v: text }).toString(),
  entities: (text) => text.replace(/[^\w ]/gu, (char) => `&#x${char.codePointAt(0)!.toString(16)};`),
  base64: (text) => Buffer.from(text).toString('base64'),
};
const encoders = (most: number) => fc.array(fc.constantFrom(...Object.keys(ENCODERS)), { maxLength: most });
const encoded = (text: string, names: string[]) => names.reduce((inner, name) => ENCODERS[name]!(inner), text);

const inEntry = (message: Entry['message']): Entry => ({ frame: 0, message });
const PAGE = inEntry({ kind: 'page', protocol: 1, document: 'a', url: 'https://shop.example/', state: 'running' });

/** The text as the arguments and the error of an interop call, in a statement, in an address and in an exception. */
function inCallsAndErrors(text: string): Entry[] {
  const span = { start: 1, ms: 1 };
  const spans = [
    { ...span, id: 'a', kind: 'interop' as const, name: 'app.send', preview: `["ada", ${text}`, error: `No ${text}` },
    { ...span, id: 'b', kind: 'sql' as const, name: `SELECT 1 -- ${text}` },
    { ...span, id: 'c', kind: 'http' as const, name: 'https://api.example/', error: `Refused ${text}` },
  ];
  return [
    inEntry({ kind: 'trace', trace: { origins: [], spans, links: [] } }),
    inEntry({ kind: 'failure', renderer: 1, failure: { message: `Cannot use ${text}` } }),
    inEntry({ kind: 'closed', renderer: 1, closure: { time: 1, reason: `Lost ${text}` } }),
  ];
}

/** What is left of the texts, in the file and in a sentence that quotes them. */
function leaving(entries: Entry[], text: string): string {
  const recording = recorded([PAGE, ...entries, ...inCallsAndErrors(text)]);
  const file = [...fileLines(recording)].join('');
  expect(file.match(/Cannot use|Refused|SELECT 1|app\.send|Lost/g)).toHaveLength(5);
  const all = `${file} ${new Redactor(recording).text(`It threw ${text}`)}`;
  // Base64 shows the mark only once it is decoded, which may take several rounds.
  return readingsOf(all)
    .map((each) => each.text)
    .join();
}

test('a known secret goes from calls, statements and exceptions, however it is encoded and wherever it is cut', () => {
  const secrets = secretWith(`+ "'\\%&<;`);
  fc.assert(
    fc.property(secrets, encoders(3), fc.option(fc.nat(60)), (secret, names, cut) => {
      const marked = inEntry({ kind: 'unheard', text: JSON.stringify({ password: secret }) });
      const whole = encoded(secret, names);
      // Base64 is told from a word by its length.
      const least = names.includes('base64') ? 48 : 1;
      const text = cut === null || least + cut >= whole.length ? whole : `${head(whole, least + cut)}…`;
      expect(leaksIn(leaving([marked], text))).toEqual([]);
    }),
    { seed: 14, numRuns: 200 },
  );
});

test('a text that marks its own secret loses it in calls, statements and exceptions, also when it is encoded', () => {
  const carried = fc.constantFrom(...CARRIERS).chain(([signs, write]) => secretWith(signs).map(write));
  fc.assert(
    fc.property(carried, encoders(2), (text, names) => {
      expect(leaksIn(leaving([], encoded(text, names)))).toEqual([]);
    }),
    { seed: 14, numRuns: 200 },
  );
});

test.each([
  ["Wrong password 'ZQit's 7'; try again", "Wrong password 'redacted'; try again"],
  ['The API key was: "ZQkey 7".', 'The API key was: "redacted".'],
  ['The token is “ZQcut…', 'The token is “redacted'],
  ["Unexpected token '<' in the field 'Name'", "Unexpected token '<' in the field 'Name'"],
  ["Connection string 'Shop' not found.", "Connection string 'Shop' not found."],
  ['It threw. “No; token=ZQ7” It is null.', 'It threw. “No; token=redacted” It is null.'],
  ['It asked for /orders?id=7&page=2.', 'It asked for /orders?id=redacted&page=redacted.'],
])('a message is redacted by what it says itself: %s', (message, shown) => {
  expect(new Redactor().text(message)).toBe(shown);
});

test.each(['?LoopCounter', '?tab=BuildRenderTree#LoopCounter', '?password=LoopCounter&token=BuildRenderTree'])(
  'the names of types and methods stay, whatever the query is: %s',
  (query) => {
    const names = 'LoopCounter.BuildRenderTree';
    const preview = `Tile { Show = lambda in ${names}, Owner = List<LoopCounter> (2) }`;
    const css = '.LoopCounter > a { top: 0 }';
    const look = { width: 800, sheets: [css], unreadable: 0, roots: [] };
    const entries = [...BASES[2]!, inEntry({ kind: 'query', query })].map((entry) =>
      entry.message.kind === 'page' ? inEntry({ ...entry.message, look }) : entry,
    );
    const file = saved(entries, {
      ...planting('', 0),
      text: (old, sort) => (sort === 'node' ? old : `In ${names}`),
      markup: () => '<LoopCounter class="LoopCounter"></LoopCounter>',
      value: (old) => (old.kind === 'number' ? { kind: 'object', text: preview } : old),
    });
    expect([preview, css, 'typeof(LoopCounter)', `lambda in ${names}`].filter((text) => !file.includes(text))).toEqual(
      [],
    );
    expect(file.match(/redacted\.\w|\.redacted|<redacted/g)).toBeNull();
    // Under a secret name it still goes from the app's data.
    expect(file.includes('/LoopCounter/mended')).toBe(!query.includes('password'));
    expect(new Redactor(recorded(entries)).text(`It threw in ${names}.`)).toBe(`It threw in ${names}.`);
  },
);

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

test.each([
  ['/api/boat?id=3', '/api/boat?id=redacted'],
  ['/api/boat?id=3&access_token=abc#top', '/api/boat?id=redacted&access_token=redacted'],
  ['/api/boat?c2VjcmV0MQ==&bare', '/api/boat?redacted&redacted'],
])('a request to the app’s own %s is saved as %s', (address, saved) => {
  const origin = 'https://boats.example';
  const page = { kind: 'page', protocol: 1, document: 'a', url: `${origin}/`, state: 'running' } as const;
  const secrets = new Secrets([{ entry: { frame: 0, message: page } }], []);
  expect(secrets.request(origin + address)).toBe(origin + saved);
  expect(secrets.request(origin + saved)).toBe(origin + saved);
});

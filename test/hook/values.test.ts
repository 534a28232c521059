// Needs: net* server-net*
import { beforeAll, describe, expect, test } from 'vitest';
import type { Component } from '../../recording/model.ts';
import { BUILDS } from '../../scripts/apps/fixtures.ts';
import { texts, type Probe } from '../support/probe.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

describe.each(BUILDS)('values on $name', ({ name, host }) => {
  let probe: Probe;
  let shelf: Component;
  const fields = () => texts(shelf.values.latest?.fields);
  const inside = (field: string, ...steps: number[]) => probe.inside(shelf, 'fields', field, ...steps);

  beforeAll(async () => {
    probe = await open(name, '/values');
    shelf = probe.one('ValueShelf');
  });

  test('numbers are exact', () => {
    expect(fields()).toMatchObject({
      flag: 'true',
      i8: '-128',
      u8: '255',
      i16: '-32768',
      u16: '65535',
      i32: '-2147483648',
      u32: '4294967295',
      i64: '-9223372036854775807',
      u64: '18446744073709551615',
      native: '-7',
      i128: '-170141183460469231731687303715884105728',
      u128: '340282366920938463463374607431768211455',
      big: `-1${'0'.repeat(30)}`,
      bigButSmall: '12',
      half: '0.1',
      single: '0.1',
      real: '0.30000000000000004',
      huge: '1E+21',
      tiny: '1.5E-07',
      notANumber: 'NaN',
      negativeZero: '-0',
      money: '19.990',
      mostNegative: '-79228162514264337593543950335',
      smallest: '0.0000000000000000000000000001',
    });
  });

  test('random numbers, dates and Guids read as .NET prints them', async () => {
    const pairs: string[][] = [];
    for (let total = 1; pairs.length < total;) {
      const { expansion } = await probe.ask(shelf.info.id, ['fields', 'printed'], pairs.length);
      total = expansion!.total;
      pairs.push(...expansion!.members.map(({ value }) => /^\((.*), "(.*)"\)$/.exec(value.text)!.slice(1)));
    }
    expect(pairs.length).toBe(759);
    expect(pairs.filter(([ours, theirs]) => ours !== theirs)).toEqual([]);
  });

  test('enums go by name', () => {
    expect(fields()).toMatchObject({
      tide: 'Tide.High',
      negativeTide: 'Tide.Slack',
      unnamedTide: '(Tide)9',
      wide: 'Wide.Top',
      winds: 'Winds.NorthEast | Winds.South',
      calm: 'Winds.None',
      day: 'DayOfWeek.Friday',
      nestedEnum: 'Outer<int>.Mode.Off',
    });
  });

  test('dates, text and other scalars', () => {
    expect(fields()).toMatchObject({
      utc: '2024-02-29 13:05:09.1234567 UTC',
      earliest: '0001-01-01 00:00:00',
      offset: '2024-03-01 00:30:00 -03:30',
      date: '9999-12-31',
      time: '07:08:09.5',
      span: '-1.02:03:04.05',
      guid: '00112233-4455-6677-8899-aabbccddeeff',
      letter: "'\\n'",
      scripts: '"潮汐 مد Прилив 🌊"',
      escapes: '"a\\"b\\\\c\\t\\0\\ud800\\u202e"',
      empty: '""',
      longText: `"${'x'.repeat(200)}"… (5000 characters)`,
      nothing: 'null',
      some: '5',
      someTide: 'Tide.Low',
      none: 'null',
      boxed: '7',
      uri: 'https://example.org/a?b=1',
      type: 'typeof(Dictionary<string, int?[]>)',
      markup: 'MarkupString { Value = "<b>bold</b>" }',
      builder: '"abcdef"',
      error: 'InvalidOperationException "aground"',
    });
  });

  test('records, structs and type names', () => {
    expect(fields()).toMatchObject({
      harbour: 'Harbour { Name = "Bergen", Berths = 40 }',
      marina: 'Marina { Name = "Aker", Berths = 9, Near = Harbour }',
      point: 'Point { X = 1.5, Y = -2 }',
      tuple: '(1, "a")',
      pair: '["k", Tide.High]',
      anonymous: '{ Depth = 3 }',
      nested: 'Outer<int?>.Inner<string[]>',
      nestedPlain: 'Outer<(int, bool)>.Plain',
      list: 'List<int> (3)',
      array: 'int[] (3)',
      grid: 'int[2, 3]',
      jagged: 'string[][,] (2)',
      prices: 'Dictionary<string, decimal> (2)',
      Navigation: `${host === 'Server' ? 'Remote' : host}NavigationManager`,
    });
    const all = shelf.values.latest!.fields!;
    const types = Object.fromEntries(all.map((field) => [field.name, field.value.type]));
    expect(types).toMatchObject({
      some: 'int?',
      none: 'DateTime?',
      nothing: 'string',
      boxed: 'long',
      money: 'decimal',
    });
    expect(all.filter(({ value }) => value.kind === 'unknown')).toEqual([]);
    expect(all.filter(({ injected }) => injected).map((field) => field.name)).toEqual(['Navigation']);
  });

  test.each([
    ['array', '[0]: 1; [1]: 2; [2]: 3'],
    ['grid', '[0, 0]: 1; [0, 1]: 2; [0, 2]: 3; [1, 0]: 4; [1, 1]: 5; [1, 2]: 6'],
    ['points', '[0]: Point { X = 1, Y = 2 }; [1]: Point { X = 3, Y = 4.5 }'],
    ['list', '[0]: 10; [1]: 20; [2]: 30'],
    ['fleet', '[0]: "Vasa"'],
    ['expression', '[0]: 4; [1]: 5'],
    ['prices', '["rope"]: 1.5; ["sail"]: 200'],
    ['set', '[0]: Tide.Low; [1]: Tide.High'],
    ['queue', '[0]: 2; [1]: 3; [2]: 4'],
    ['stack', '[0]: 3; [1]: 2; [2]: 1'],
    ['linked', '[0]: 7; [1]: 8'],
    ['sortedSet', '[0]: 1; [1]: 2; [2]: 3'],
    ['sorted', '["a"]: 1; ["b"]: 2'],
    ['sortedList', '["a"]: 1; ["b"]: 2'],
    ['concurrent', '[1]: "one"'],
    ['observable', '[0]: "a"; [1]: "b"'],
    ['readOnly', '[1]: 2'],
    ['immutableArray', '[0]: 1; [1]: 2'],
    ['immutableList', '[0]: 5; [1]: 6; [2]: 7'],
    ['marina', 'Name: "Aker"; Berths: 9; Near: Harbour { Name = "Oslo", Berths = 12 }'],
  ])('%s opens on demand', async (field, expected) => {
    expect((await inside(field)).join('; ')).toBe(expected);
  });

  test('long lists and strings come in pages', async () => {
    const { expansion } = await probe.ask(shelf.info.id, ['fields', 'longList'], 99_950);
    expect(expansion?.total).toBe(100_000);
    expect(expansion?.members).toHaveLength(50);
    expect(expansion?.members.at(-1)).toMatchObject({ name: '[99999]', value: { text: '99999' } });
    expect(await inside('longList')).toHaveLength(100);
    expect((await inside('longText')).at(-1)).toBe(`[4000..5000]: "${'x'.repeat(999)}y"`);
  });

  test('a cycle is marked, and can be followed', async () => {
    const next = async (...steps: number[]) =>
      (await probe.ask(shelf.info.id, ['fields', 'ring', ...steps])).expansion!.members[1]!.value;
    expect(await next()).toEqual({
      kind: 'object',
      type: 'Link',
      text: 'Link { Name = "b", Next = Link }',
      expandable: true,
    });
    expect(await next(1)).toMatchObject({ text: 'Link { Name = "a", Next = Link }', cycle: true });
    expect(await next(1, 1)).toMatchObject({ text: 'Link { Name = "b", Next = Link }', cycle: true });
  });

  test('a path that leads nowhere fails alone', async () => {
    expect((await probe.ask(shelf.info.id, ['fields', 'list', 99])).error).toBe('the value is no longer there');
    expect((await probe.ask(shelf.info.id, ['fields', 'absent'])).error).toBe(
      'ValueShelf has no readable member absent',
    );
    expect((await probe.ask(999)).error).toBe('the component has been disposed');
    expect(probe.recording.pages.get(0)?.fault).toBeUndefined();
  });

  test('none of the app’s code is called', async () => {
    expect(await inside('tripwire')).toEqual(['Armed: 1']);
    await probe.click('#change');
    expect(fields()).toMatchObject({ round: '1', list: 'List<int> (4)' });
    expect(await probe.page.$eval('#calls', (element) => element.textContent)).toBe('0');
  });

  test.runIf(host === 'WebAssembly')('values are found again after the heap has grown and been collected', async () => {
    const size = () => probe.page.evaluate('getDotnetRuntime(0).localHeapViewU8().length') as Promise<number>;
    const before = await size();
    await probe.click('#collect');
    expect(await size()).toBeGreaterThan(before);
    expect(fields().harbour).toBe('Harbour { Name = "Bergen", Berths = 41 }');
    expect(await inside('marina', 2)).toEqual(['Name: "Oslo"', 'Berths: 12']);
  });
});

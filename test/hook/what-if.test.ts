// Needs: server-net10
import { beforeAll, expect, test } from 'vitest';
import { estimated, measured } from '../support/diff-checks.ts';
import { type Probe } from '../support/probe.ts';
import { useProbes } from '../support/tabs.ts';
import { show, type Call } from '../support/random-trees.ts';

// Each page is rendered by real Blazor twice: as it is broken, and as it is corrected.

const open = useProbes();
let probe: Probe;
beforeAll(async () => {
  probe = await open('server-net10', '/random');
});

const call = (type: Call['type'], sequence: number, text: string, ...children: (Call | false)[]): Call => ({
  type,
  sequence,
  text,
  children: children.filter((child) => !!child),
});
const text = (sequence: number, words: string) => call('Text', sequence, words);
const attribute = (sequence: number, name: string, value: string): Call => ({
  ...call('Attribute', sequence, value),
  name,
});
const element = (sequence: number, name: string, ...children: (Call | false)[]) =>
  call('Element', sequence, name, ...children);

/** The same calls, numbered by `seq++`. A component takes a number for its parameter too. */
function counted(calls: Call[], counter = { next: 0 }): Call[] {
  return calls.map((each) => {
    const sequence = counter.next++;
    if (each.type === 'Component') counter.next++;
    return {
      ...each,
      sequence,
      children:
        each.type === 'Component'
          ? each.children
          : counted(each.children, each.type === 'Region' ? { next: 0 } : counter),
    };
  });
}

const unkeyed = (calls: Call[]): Call[] =>
  calls.map((each) => ({ ...each, key: undefined, children: unkeyed(each.children) }));

async function change(before: Call[], after: Call[]) {
  for (const tree of [[], before, after]) await show(probe, tree);
  await probe.flush();
  return probe.recording.batches.at(-1)!;
}

const SHAPES: Record<string, (isOn: boolean) => (Call | false)[]> = {
  'a banner above a form': (isOn) => [
    isOn && element(0, 'p', attribute(1, 'class', 'banner'), text(2, 'Closed')),
    element(3, 'form', element(4, 'input', attribute(5, 'name', 'note')), element(6, 'button', text(7, 'Send'))),
  ],
  'a paragraph among paragraphs': (isOn) => [
    element(0, 'p', text(1, 'One')),
    isOn && element(2, 'p', attribute(3, 'title', 'new'), text(4, 'Two')),
    element(5, 'p', text(6, 'Three')),
  ],
  'an attribute before a child component': (isOn) => [
    element(
      0,
      'div',
      isOn && attribute(1, 'class', 'wide'),
      attribute(2, 'title', 'box'),
      call('Component', 3, '', text(0, 'inside')),
      text(5, 'end'),
    ),
  ],
  'a heading above a loop': (isOn) => [
    isOn && element(0, 'h2', text(1, 'Tides')),
    element(2, 'ul', ...['low', 'high', 'slack', 'ebb'].map((word) => element(3, 'li', text(4, word)))),
  ],
  'a text in a fragment': (isOn) => [
    element(0, 'div', call('Region', 1, '', isOn && text(0, 'Mr '), text(1, 'Smith'), element(2, 'hr'))),
  ],
};

test.each(Object.keys(SHAPES).flatMap((shape) => [true, false].map((isOn) => [shape, isOn] as const)))(
  'stable numbers: %s, from %s',
  async (shape, isOn) => {
    const [before, after] = [isOn, !isOn].map((state) => SHAPES[shape]!(state).filter((each) => !!each)) as [
      Call[],
      Call[],
    ];
    const broken = await change(counted(before), counted(after));
    const corrected = await change(before, after);
    expect(estimated(broken, 0, 'numbers')).toEqual(measured(corrected, 0));
    expect(measured(broken, 0).all).toBeGreaterThan(measured(corrected, 0).all!);
    expect(estimated(corrected, 0, 'numbers')).toBeUndefined();
  },
);

const WORDS = ['ash', 'birch', 'cedar', 'elm', 'fir'];
const ROWS: Record<string, (id: number, position: number) => Call> = {
  elements: (id) => element(1, 'li', attribute(2, 'title', `tree ${id}`), text(3, WORDS[id]!)),
  'elements that show their position': (id, position) =>
    element(
      1,
      'li',
      element(2, 'b', text(3, `${position + 1}.`)),
      text(4, WORDS[id]!),
      element(5, 'i', text(6, `${id} m`)),
    ),
  'components in elements': (id) =>
    element(1, 'li', text(2, WORDS[id]!), call('Component', 3, '', text(0, `about ${WORDS[id]}`))),
};
const ORDERS: Record<string, number[]> = {
  'insert first': [4, 0, 1, 2, 3],
  'remove second': [0, 2, 3],
  reverse: [3, 2, 1, 0],
  'swap and add': [1, 0, 4, 2, 3],
};

test.each(Object.keys(ROWS).flatMap((rows) => Object.keys(ORDERS).map((order) => [rows, order] as const)))(
  'keys: %s, %s',
  async (rows, order) => {
    const list = (ids: number[]) => [
      element(0, 'ul', ...ids.map((id, position) => ({ ...ROWS[rows]!(id, position), key: id }))),
    ];
    const before = list([0, 1, 2, 3]);
    const after = list(ORDERS[order]!);
    const broken = await change(unkeyed(before), unkeyed(after));
    const corrected = await change(before, after);
    expect(estimated(broken, 0, 'keys')).toEqual(measured(corrected, 0));
    expect(estimated(corrected, 0, 'keys')).toBeUndefined();
  },
);

test.each([[[0, 1, 2]], [[2, 3]], [[0]]])('keys would save nothing when rows 0 and 1 become %j', async (ids) => {
  const list = (some: number[]) => [element(0, 'ul', ...some.map(ROWS.elements!))];
  expect(estimated(await change(list([0, 1]), list(ids)), 0, 'keys')).toBeUndefined();
});

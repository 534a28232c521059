import fc from 'fast-check';
import type { Probe } from './probe.ts';

// A template is what a developer writes: fixed sequence numbers around conditions and loops. A state decides each
// condition, list and text. Together they give the calls that test/fixtures/Random makes on a real builder.

export type Template =
  | { kind: 'text' | 'markup' }
  | {
      kind: 'element' | 'component' | 'provider' | 'region' | 'if' | 'loop' | 'keyedElements' | 'keyedComponents';
      children: Template[];
    };

export interface Call {
  type: 'Text' | 'Markup' | 'Attribute' | 'Region' | 'Element' | 'Component' | 'Provider';
  sequence: number;
  text: string;
  name?: string;
  key?: number;
  children: Call[];
}

const KINDS = [
  'element',
  'component',
  'provider',
  'region',
  'if',
  'if',
  'loop',
  'keyedElements',
  'keyedComponents',
] as const;

function templateOf(depth: number): fc.Arbitrary<Template[]> {
  const leaf = fc.record({ kind: fc.constantFrom('text' as const, 'markup' as const) });
  const branch = depth ? fc.record({ kind: fc.constantFrom(...KINDS), children: templateOf(depth - 1) }) : leaf;
  return fc.array(fc.oneof(leaf, branch, branch), { minLength: 1, maxLength: 3 });
}

export const template = templateOf(4);
export const state = fc.array(fc.nat(119), { minLength: 8, maxLength: 8 });

const TEXTS = ['a', 'b', '', '<&">', '潮 🌊'];
const MARKUP = ['<b>x</b>', '<i title=y>y</i> &amp; <u>z</u>', '<br/>', 'plain'];

/** Some of the keys 0 to 4, in some order. */
function keysFor(choice: number): number[] {
  const pool = [0, 1, 2, 3, 4];
  let rest = choice;
  return Array.from({ length: (choice * 7) % 5 }, () => {
    const size = pool.length;
    const [key] = pool.splice(rest % size, 1);
    rest = Math.floor(rest / size);
    return key!;
  });
}

/** With `isCounted`, sequence numbers come from a running counter, as with `seq++`. */
export function expand(nodes: Template[], choices: number[], isCounted: boolean): Call[] {
  const positions = new Map<Template, number>();
  const number = (list: Template[]) =>
    list.forEach((node) => {
      positions.set(node, positions.size);
      if ('children' in node) number(node.children);
    });
  number(nodes);

  let counter = 0;
  const calls = (list: Template[], item: number): Call[] =>
    list.flatMap((node): Call[] => {
      const position = positions.get(node)!;
      const choice = choices[(position + item) % choices.length]!;
      const call = (type: Call['type'], text = '', children: () => Call[] = () => [], key?: number): Call => {
        const sequence = 4 * (isCounted ? counter++ : position);
        const attributes = ['title', 'lang'].flatMap((name, index): Call[] =>
          type === 'Element' && (choice >> index) & 1
            ? [{ type: 'Attribute', sequence: sequence + 1 + index, name, text: TEXTS[choice % 5]!, children: [] }]
            : [],
        );
        return { type, sequence, text, key, children: [...attributes, ...children()] };
      };
      if (!('children' in node))
        return [node.kind === 'text' ? call('Text', TEXTS[choice % 5]) : call('Markup', MARKUP[choice % 4])];
      const inner =
        (index = item) =>
        () =>
          calls(node.children, index);
      switch (node.kind) {
        case 'element':
          return [call('Element', choice % 9 ? 'div' : 'span', inner())];
        case 'component':
          return [call('Component', '', inner())];
        case 'provider':
          return [call('Provider', TEXTS[choice % 5], inner())];
        case 'region':
          return [call('Region', '', inner())];
        case 'if':
          return choice % 2 ? inner()() : [];
        case 'loop':
          // A region around each round gives the keys inside it a scope of their own.
          return keysFor(choice)
            .slice(0, 3)
            .map((key) => call('Region', '', inner(key)));
        default:
          return keysFor(choice).map((key) =>
            call(node.kind === 'keyedElements' ? 'Element' : 'Component', 'section', inner(key), position * 10 + key),
          );
      }
    });
  return calls(nodes, 0);
}

/** The frames that the calls must make, as `sequence type key`. */
export const expectedFrames = (calls: Call[]): string[] =>
  calls.flatMap(({ type, sequence, key, children }) => [
    `${sequence} ${type === 'Provider' ? 'Component' : type} ${key ?? ''}`,
    ...({ Component: [1], Provider: [1, 2] }[type as string]?.map((offset) => `${sequence + offset} Attribute `) ??
      expectedFrames(children)),
  ]);

export const show = ({ page }: Probe, tree: Call[]) =>
  page.evaluate(`DotNet.invokeMethodAsync('Fixtures', 'Show', ${JSON.stringify(JSON.stringify(tree))})`);

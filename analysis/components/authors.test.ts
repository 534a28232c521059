import { describe, expect, test } from 'vitest';
import { nameOf, parentOf } from '../../recording/model.ts';
import { treeAt } from '../../recording/tree.ts';
import { named } from '../../test/support/sample-components.ts';
import { sample, sourceLine } from '../../test/support/samples.ts';
import { authorOfTag } from './authors.ts';

describe.each(['webassembly', 'server'])('on %s', (host) => {
  test('a tag in a template belongs to its writer, and not to the component that renders it', async () => {
    const [input] = named(await sample(`${host}/LongForm-broken`), 'InputText');
    expect(nameOf(parentOf(input!)!)).toBe('CascadingValue<EditContext>');
    const { component, certainty } = authorOfTag(input!);
    expect([nameOf(component), certainty]).toEqual(['LongForm', 'instance']);
  });

  test('a component’s own static fragment is not taken for the content that it was passed', async () => {
    const tiles = named(await sample(`${host}/CardWithTemplate-broken`), 'Tile');
    expect(tiles.map((tile) => nameOf(authorOfTag(tile).component))).toEqual(Array(60).fill('TileCard'));
  });
});

test('with the .NET part, each exact line holds its tag', async () => {
  const tags = treeAt(await sample('tours/demo-server-templates'), Infinity).flatMap(({ component }) => {
    const { source } = authorOfTag(component);
    return source && !source.near ? { name: nameOf(component).replace(/<.*/, ''), line: sourceLine(source)! } : [];
  });
  expect(tags.length).toBeGreaterThan(10);
  expect(tags.filter(({ name, line }) => !line.includes(`<${name}`))).toEqual([]);
});

test('on the wire, every author is a guess', async () => {
  const rows = treeAt(await sample('wire/IdleMouse-broken'), Infinity).filter(({ depth }) => depth > 0);
  expect(new Set(rows.map(({ component }) => authorOfTag(component).certainty))).toEqual(new Set(['guess']));
});

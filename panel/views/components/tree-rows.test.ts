import { expect, test } from 'vitest';
import { LIVE } from '../../../recording/history.ts';
import { nameOf } from '../../../recording/model.ts';
import { Recording } from '../../../recording/recording.ts';
import { componentRows, treeOf, type TreeOptions } from './tree-rows.ts';

const PARENTS = { App: null, Router: 0, Page: 1, NavLink: 2, Icon: 3, List: 2, Footer: 0 };
const WRAPPERS = ['Router', 'NavLink'];

const recording = new Recording();
const snapshot = Object.entries(PARENTS).map(([name, parent], id) => ({
  info: { id, parent, type: { name, namespace: WRAPPERS.includes(name) ? 'Microsoft.AspNetCore.Components' : '' } },
  values: { id },
  frames: Object.values(PARENTS).flatMap((each, component) =>
    each === id ? { type: 'Component' as const, length: 1, component } : [],
  ),
}));
recording.add({ frame: 0, message: { kind: 'page', protocol: 1, document: '', url: '', state: 'running' } });
recording.add({
  frame: 0,
  message: { kind: 'renderer', info: { id: 1, host: '', capabilities: [], serial: 0 }, snapshot },
});
const tree = treeOf(recording).at(LIVE);
const closed = new Set([recording.component('2')!]);

test.each<[Partial<TreeOptions>, string]>([
  [{}, '0-App 1-Page 2 Icon 2 List 1 Footer'],
  [{ showWrappers: true }, '0-App 1-Router 2-Page 3-NavLink 4 Icon 3 List 1 Footer'],
  [{ closed }, '0-App 1+Page 1 Footer'],
  [{ closed, query: 'ICO' }, '0 App 1 Page 2 Icon'],
  [{ query: 'nav' }, '0 App 1 Page 2 NavLink'],
  [{ query: '#6' }, '0 App 1 Footer'],
  [{ selected: recording.component('3') }, '0-App 1-Page 2-NavLink 3 Icon 2 List 1 Footer'],
])('the rows of a tree, case %#', (options, expected) => {
  const { rows } = componentRows(tree, { query: '', showWrappers: false, closed: new Set(), ...options });
  const mark = (isOpen?: boolean) => ({ undefined: ' ', true: '-', false: '+' })[`${isOpen}`];
  expect(rows.map(({ depth, isOpen, component }) => depth + mark(isOpen) + nameOf(component)).join(' ')).toBe(expected);
});

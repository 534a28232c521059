import { expect, test } from 'vitest';
import { EDITORS, editorUrl } from './editors.ts';

const CART = "C:\\Users\\Zoë O'Brien\\Shop\\Web\\Cart & Co.razor";
const TOOLBOX = EDITORS['Rider, through JetBrains Toolbox'];
const PAGE = 'chrome-extension://id/open-in-editor.html';

const urlOf = (editor: string, file = CART, solution = '') => editorUrl({ editor, solution }, { file, line: 12 }, PAGE);

test('a stored link gets the whole path and the line', () => {
  const path = "C:/Users/Zo%C3%AB%20O'Brien/Shop/Web/Cart%20%26%20Co.razor";
  expect(urlOf('vscode://file/{path}:{line}')).toBe(`vscode://file/${path}:12`);
  expect(urlOf('rider://open?file={path}&line={line}')).toBe(`rider://open?file=${path}&line=12`);
  expect(urlOf('vscode://file/{path}:{line}', '/src/$&{line}.cs')).toBe('vscode://file/src/%24%26%7Bline%7D.cs:12');
});

test('JetBrains’ link names the solution, has no drive, and counts lines from 0', () => {
  const start = 'jetbrains://rd/navigate/reference?project=';
  expect(urlOf(TOOLBOX, CART, ' "c:\\users\\zoë o\'brien\\Shop\\My Shop.slnx" ')).toBe(
    `${start}My%20Shop&path=Web/Cart%20%26%20Co.razor:11`,
  );
  expect(urlOf(TOOLBOX, '/src/shop/A.cs', '/src/Shop/Shop.sln')).toBe(`${start}Shop&path=../shop/A.cs:11`);
});

test.each(['', 'Shop.sln', 'C:\\Shop', 'D:\\Shop\\Shop.sln'])('with the solution "%s" there is no link', (solution) => {
  expect(urlOf(TOOLBOX, CART, solution)).toBeUndefined();
});

test.each(['visual-studio', 'rider'])('%s is reached through the extension’s page, where there is one', (editor) => {
  const [page, query] = urlOf(editor)!.split('?');
  expect([page, Object.fromEntries(new URLSearchParams(query))]).toEqual([PAGE, { editor, file: CART, line: '12' }]);
  expect(editorUrl({ editor, solution: '' }, { file: CART, line: 12 })).toBeUndefined();
});

test.each(['\\\\host\\share\\A.cs', '//host/A.cs', '/_/A.cs', 'A.cs'])('%s opens in no editor', (file) => {
  for (const editor of Object.values(EDITORS)) expect(urlOf(editor, file, '/Shop.sln')).toBeUndefined();
});

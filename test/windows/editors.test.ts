import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { DOTNET_PART } from '../../scripts/paths.ts';
import { APP, buildApp } from './support/app.ts';
import { panelIn, useEdge } from './support/edge.ts';
import { BOTH_COMMANDS, DOTNET, inHome, onWindows, run } from './support/machine.ts';
import { start } from './support/running.ts';
import { installStandInAs } from './support/stand-in.ts';

const LOG = inHome('editors.log');
const COUNTER = onWindows(path.join(APP, 'Components', 'Pages', 'Counter.razor'));
const SOLUTION = onWindows(path.join(APP, 'Shop.sln'));
const OTHER_SOLUTION = onWindows(inHome('source', 'Blog', 'Blog.sln'));

let devenv: string;
let rider: string;

beforeAll(async () => {
  devenv = installStandInAs(inHome('Visual Studio', 'devenv.exe'));
  rider = installStandInAs(inHome('JetBrains Rider', 'rider64.exe'));
  await buildApp();
});
beforeEach(() => rmSync(LOG, { force: true }));

const asked = () =>
  existsSync(LOG)
    ? readFileSync(LOG, 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    : [];

async function startEditor(program: string, solution: string) {
  const editor = start([program, 'running', solution]);
  await editor.until('running');
  return async () => {
    editor.input.end();
    await editor.outcome;
  };
}

const openIn = (editor: string, file: string) =>
  run([
    DOTNET,
    onWindows(path.join(DOTNET_PART, 'RenderScope.Editor.dll')),
    `?${new URLSearchParams({ editor, file, line: '7' })}`,
  ]);

test('of several Visual Studios, the one with the nearest solution goes to the line', async () => {
  const stops = [];
  for (const solution of [OTHER_SOLUTION, SOLUTION, '']) stops.push(await startEditor(devenv, solution));
  expect(await openIn('visual-studio', COUNTER)).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(asked()).toEqual([
    ['Shop.sln', 'OpenFile', COUNTER],
    ['Shop.sln', 'GotoLine', 7],
    ['Shop.sln', 'Activate'],
  ]);
  for (const stop of stops) await stop();
});

test('an editor is given nothing but a source file on this machine', async () => {
  await startEditor(rider, SOLUTION);
  const project = onWindows(path.join(APP, 'Shop.csproj'));
  expect((await openIn('rider', project)).stdout).toBe(`${project} is not a source file`);
  for (const file of [`\\\\?\\${COUNTER}`, `${COUNTER}.cs`, '--help'])
    expect(await openIn('rider', file)).toMatchObject({ status: 2, stdout: `${file} is not a file on this machine` });
  expect(asked()).toEqual([]);
});

describe.each(BOTH_COMMANDS)('$name', ({ command }) => {
  test('a source link opens the editor that was running at the start, then the chosen one, or says why not', async () => {
    const stopVisualStudio = await startEditor(devenv, SOLUTION);
    const edge = await useEdge();
    const opened = start([...command, 'run', '--open', '--headless', '--', 'dotnet', 'run', '--no-build'], {
      folder: APP,
      variables: edge.variables,
    });
    await opened.until('Found Server');
    const browser = await edge.connect();
    const panel = await panelIn(browser);
    const click = async (selector: string) =>
      (await panel.waitForSelector(selector))!.evaluate((element) => (element as HTMLElement).click());
    const editorTabs = () => browser.targets().filter((target) => target.url().includes('/open-in-editor.html'));

    await click('#tab-components');
    await panel.locator('[aria-label="Components"] .row ::-p-text(Counter)').click();
    await click('a.source[href*="editor=visual-studio"][href*="Counter.razor"]');
    await expect.poll(asked).toContainEqual(['Shop.sln', 'OpenFile', COUNTER]);
    await expect.poll(editorTabs).toEqual([]);
    await stopVisualStudio();

    await click('button[aria-label="Settings"]');
    await panel.waitForSelector('[name=editorChoice]');
    await panel.select('[name=editorChoice]', 'rider');
    const riderLink = 'a.source[href*="editor=rider"]';
    await click(riderLink);
    await opened.until('renderscope: Rider is not running');
    const tab = await (await vi.waitUntil(() => editorTabs()[0], 60_000)).page();
    await expect.poll(() => tab!.evaluate('document.body.innerText')).toContain('Rider is not running');

    await startEditor(rider, SOLUTION);
    await click(riderLink);
    await expect.poll(asked).toContainEqual(['rider64', '--line', expect.stringMatching(/^\d+$/), COUNTER]);
    await browser.disconnect();
  });
});

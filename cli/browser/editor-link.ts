import { execFile } from 'node:child_process';
import { TargetType, type Browser, type Frame, type Target } from 'puppeteer-core';
import { installed } from '../files/installation.ts';
import { codeOf } from '../input-error.ts';
import { warn } from '../output/terminal.ts';

/** No web page can go to this address, so only a click in the panel leads there. */
const EDITOR_PAGE = /^chrome-extension:\/\/\w+\/open-in-editor\.html\?/;

const CHOOSE_EDITOR = `(editor) => {
  localStorage.setItem('renderscope.settings', JSON.stringify({ editor }));
  dispatchEvent(new StorageEvent('storage', { key: 'renderscope.settings' }));
}`;
const SHOW_PROBLEM = `(text) => { document.body.textContent = text; }`;

/** Runs the program in dotnet/Editor. */
const ask = (...args: string[]): Promise<{ hasFailed: boolean; text: string }> =>
  new Promise((resolve) => {
    execFile('dotnet', [installed('dotnet/RenderScope.Editor.dll'), ...args], (error, stdout) => {
      const cause = codeOf(error) === 'ENOENT' ? 'dotnet is not on the PATH' : error?.message;
      resolve({ hasFailed: Boolean(error), text: stdout || (cause ?? '') });
    });
  });

async function follow(target: Target): Promise<void> {
  const { hasFailed, text } = await ask(new URL(target.url()).search);
  const page = await target.page();
  if (!hasFailed) return page?.close();
  warn(text);
  await page?.waitForSelector('main');
  await page?.evaluate(`(${SHOW_PROBLEM})(${JSON.stringify(`${text}.`)})`);
}

/** Visual Studio has no link of its own. The panel opens a page of the extension, and this takes over from there. */
export function followEditorLinks(browser: Browser): void {
  const followed = new WeakSet<Target>();
  function notice(target: Target): void {
    if (target.type() !== TargetType.PAGE || !EDITOR_PAGE.test(target.url()) || followed.has(target)) return;
    followed.add(target);
    // The user may close the tab first.
    follow(target).catch(() => undefined);
  }
  browser.on('targetcreated', notice).on('targetchanged', notice);
}

/** The browser's profile is new each time, so its settings begin with the editor that is running. */
export async function chooseRunningEditor(panel: Frame): Promise<void> {
  const { hasFailed, text } = await ask();
  if (!hasFailed && text) await panel.evaluate(`(${CHOOSE_EDITOR})(${JSON.stringify(text)})`).catch(() => undefined);
}

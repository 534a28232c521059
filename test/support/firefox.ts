import puppeteer from 'puppeteer-core';
import { expect, onTestFinished } from 'vitest';
import { FIREFOX } from '../../scripts/paths.ts';
import { locateFirefox } from '../../scripts/tools/ensure-browser.ts';

/** Real Firefox for one test, with the panel showing in its toolbox. `inPanel` runs a script, and gives the panel's text. */
export async function openInFirefox(url: string) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: await locateFirefox(),
    args: ['--remote-allow-system-access'],
    defaultViewport: null,
  });
  onTestFinished(() => browser.close());
  await browser.installExtension(FIREFOX);
  const page = (await browser.pages())[0]!;
  await page.goto(url);

  // Only Firefox's own window can open the toolbox and reach into a panel.
  const { connection } = browser as never as {
    connection: { send(method: string, params: object): Promise<{ result: never }> };
  };
  const { contexts } = (await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome' })).result as {
    contexts: { context: string }[];
  };
  async function inChrome(expression: string): Promise<string> {
    const { result } = await connection.send('script.evaluate', {
      expression,
      target: { context: contexts[0]!.context },
      awaitPromise: true,
    });
    const outcome = result as { result?: { value: string }; exceptionDetails?: { text: string } };
    if (outcome.exceptionDetails) throw new Error(outcome.exceptionDetails.text);
    return outcome.result!.value;
  }
  await inChrome(`(async () => {
    const { require } = ChromeUtils.importESModule('resource://devtools/shared/loader/Loader.sys.mjs');
    window.toolbox = await require('devtools/client/framework/devtools').gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: 'webconsole' });
  })()`);
  const tool = `toolbox.getAdditionalTools().find(({ label }) => label === 'RenderScope')`;
  await expect.poll(() => inChrome(`${tool}?.id ?? ''`)).not.toBe('');
  const showPanel = () => inChrome(`toolbox.selectTool(${tool}.id).then(() => '')`);
  await showPanel();
  const inPanel = (script: string) =>
    inChrome(`new Promise((resolve) => {
      const manager = toolbox.doc.getElementById('toolbox-panel-iframe-' + ${tool}.id).contentDocument.querySelector('browser')?.messageManager;
      if (!manager) return resolve('');
      // A script that is sent while the panel changes process is lost.
      setTimeout(resolve, 2000, '');
      manager.addMessageListener('answer', function heard({ data }) { manager.removeMessageListener('answer', heard); resolve(data); });
      manager.loadFrameScript('data:,' + encodeURIComponent(${JSON.stringify(`{ const { document } = content; let text = ''; try { ${script}; text = document.body.innerText; } catch {} sendAsyncMessage('answer', text); }`)}), false);
    })`);

  return { page, inChrome, inPanel, showPanel };
}

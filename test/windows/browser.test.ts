import { existsSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { inRoot } from '../../scripts/paths.ts';
import { serve } from '../support/serve.ts';
import { useEdge, type Quirks } from './support/edge.ts';
import { BOTH_COMMANDS, inHome, onWindows, TOOL } from './support/machine.ts';
import { start } from './support/running.ts';

const WITH_PANEL = 'is open, with the RenderScope panel beside it';
const SKIP_TIME = inHome('skip-time');
const SKIP_TIME_SCRIPT = onWindows(inRoot('test', 'windows', 'support', 'skip-time.js'));

const answer = (response: ServerResponse) => response.setHeader('content-type', 'text/html').end('<h1>Here</h1>');

describe.each(BOTH_COMMANDS)('$name', ({ command }) => {
  async function open(quirks: Quirks, respond = answer as (response: ServerResponse) => void, more = {}) {
    const site = await serve((request, response) => (request.url === '/' ? respond(response) : response.end()));
    onTestFinished(site.close);
    const edge = await useEdge(quirks);
    const variables = { ...edge.variables, ...more };
    return { edge, ...start([...command, 'open', site.url, '--headless'], { variables }) };
  }

  /** The page's requests go unanswered, as at a breakpoint. */
  async function openStuck(more = {}) {
    const waiting: ServerResponse[] = [];
    const opened = await open({}, (response) => waiting.push(response), more);
    await expect.poll(() => waiting.length).toBe(1);
    return { ...opened, waiting };
  }

  test('shows the panel in an Edge that would restart itself, and takes extensions only under a flag', async () => {
    const { until, edge } = await open({
      quits: (args) => !args.includes('--edge-skip-compat-layer-relaunch'),
      refuses: ({ method }, args) =>
        method === 'Extensions.loadUnpacked' && !args.includes('--enable-unsafe-extension-debugging')
          ? 'Method not available.'
          : undefined,
    });
    await until(WITH_PANEL);
    expect(edge.launches).toHaveLength(1);
  });

  test('gives a browser that lacks the call the extension’s folder as one argument', async () => {
    const { until, edge } = await open({
      refuses: ({ method }) => (method === 'Extensions.loadUnpacked' ? `'${method}' wasn't found` : undefined),
    });
    await until('is open');
    const flag = edge.launches[1]!.find((arg) => arg.startsWith('--load-extension='));
    expect(flag).toMatch(/Zoë O'Brien\\.*\\dist\\chrome$/);
    await until(WITH_PANEL);
  });

  test('says in one line that the browser refuses the extension', async () => {
    const { outcome } = await open({
      refuses: ({ method }) => (method === 'Extensions.loadUnpacked' ? 'Blocked by the administrator' : undefined),
    });
    const { status, stderr } = await outcome;
    expect(stderr).toMatch(/^renderscope: the browser did not take the extension: .*Blocked by the administrator\n$/);
    expect(status).toBe(2);
  });

  test('still opens the page where the modules of DevTools differ', async () => {
    const { until, printed } = await open({ rewrites: (message) => message.replace('/legacy.js', '/absent.js') });
    await until('is open. Choose the RenderScope tab in DevTools (F12), and reload');
    expect(printed.stderr).toBe('');
  });

  test('waits for a first page however long it takes', async () => {
    const clock =
      command === TOOL
        ? { DOTNET_STARTUP_HOOKS: onWindows(inHome('stand-in', 'StandIn.dll')) }
        : { NODE_OPTIONS: `--import ${pathToFileURL(SKIP_TIME_SCRIPT, { windows: true })}` };
    const { until, waiting, printed } = await openStuck({ ...clock, SKIP_TIME: onWindows(SKIP_TIME) });
    writeFileSync(SKIP_TIME, '');
    await vi.waitUntil(() => !existsSync(SKIP_TIME), 60_000);
    answer(waiting[0]!);
    await until(WITH_PANEL);
    expect(printed.stderr).toBe('');
  });

  test('keeps the browser when the user stops the first page, and ends quietly when they close it', async () => {
    const { until, edge, outcome } = await openStuck();
    const browser = await edge.connect();
    const session = await browser
      .targets()
      .find((target) => target.type() === 'page' && !target.url().startsWith('devtools:'))!
      .createCDPSession();
    await session.send('Page.stopLoading');
    await until(WITH_PANEL);
    await browser.close();
    expect(await outcome).toMatchObject({ status: 0, stderr: '' });
  });

  test('ends quietly when the user closes the browser before the first page has come', async () => {
    const { edge, outcome } = await openStuck();
    await (await edge.connect()).close();
    expect(await outcome).toMatchObject({ status: 0, stderr: '' });
  });
});

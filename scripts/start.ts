import { readFile } from 'node:fs/promises';
import type { Page } from 'puppeteer-core';
import { lengthOf } from '../analysis/interactions/interaction.ts';
import { interactionsOf } from '../analysis/interactions/interactions.ts';
import { hasDisplay } from '../cli/browser/display.ts';
import { launchBrowser } from '../cli/browser/launch.ts';
import { launchWithExtension, openPanel } from '../cli/browser/open-panel.ts';
import { recordPage } from '../cli/browser/record-page.ts';
import { batchLines, batchTable } from '../cli/commands/batches.ts';
import { interactionLines, interactionTable } from '../cli/commands/interactions.ts';
import { InputError } from '../cli/input-error.ts';
import { treeLines } from '../cli/output/tree-output.ts';
import { printLines, table } from '../cli/output/terminal.ts';
import { LIVE } from '../recording/history.ts';
import { Recording } from '../recording/recording.ts';
import { HOSTS, serveDemo, type Host } from './apps/demo.ts';
import { rebuild } from './build/build.ts';
import { EXTENSION, HOOK } from './paths.ts';
import { newestFramework } from './tools/dotnet.ts';
import { ensureBrowsers } from './tools/ensure-browser.ts';

async function tour(page: Page): Promise<void> {
  await page.locator('#nav-voyages').click();
  const button = await page.waitForSelector('#slow-load, #no-office', { visible: true });
  await button?.click();
  await page.waitForSelector('#slow-table, #no-office');
  const controls = [
    '#nav-keys',
    '#keyed-reverse',
    '#unkeyed-remove',
    '#nav-cascades',
    '#theme-switch',
    '#root-turn',
    '#nav-sequence',
    '#sequence-toggle',
  ];
  for (const control of controls) await page.locator(control).click();
}

async function printTour(url: string): Promise<void> {
  console.log('There is no display, so this records a short tour of the demo in a headless browser.');
  const recording = new Recording();
  const browser = await launchBrowser({ defaultViewport: { width: 1280, height: 800 } });
  try {
    const hookScript = await readFile(HOOK, 'utf8');
    const { signal } = new AbortController();
    await recordPage(await browser.newPage(), recording, {
      url,
      hookScript,
      signal,
      steps: tour,
      quietMs: 500,
      limitMs: 120_000,
    });
  } finally {
    await browser.close();
  }
  const last = recording.batches.at(-1);
  const { all } = interactionsOf(recording);
  const [slowest] = all.filter(({ kind }) => kind === 'event').sort((a, b) => lengthOf(b) - lengthOf(a));
  printLines([
    '',
    'Components',
    ...treeLines(recording, LIVE),
    '',
    ...batchTable(recording),
    '',
    ...interactionTable(all),
    '',
    ...(slowest ? interactionLines(slowest) : []),
    '',
    ...(last ? batchLines(last) : []),
  ]);
}

async function showPanel(url: string): Promise<void> {
  const { browser } = await launchWithExtension(EXTENSION, { headless: false, args: ['--window-size=1500,950'] });
  const closed = new Promise((resolve) => browser.once('disconnected', resolve));
  const page = (await browser.pages())[0] ?? (await browser.newPage());
  await page.goto(url);
  await openPanel(page);
  // With the panel open, a reload records from the first batch.
  await page.reload();
  console.log(
    `The demo is at ${url}, with the RenderScope panel beside it. Close the browser or press Ctrl+C to stop.`,
  );
  await closed;
}

const OFFER = table(Object.entries(HOSTS).map(([name, { about }]) => [`  npm start -- ${name}`, about])).join('\n');

export async function start(args: string[]): Promise<void> {
  const [host = 'server', ...extra] = args.filter((arg) => arg !== '--headless');
  if (!Object.hasOwn(HOSTS, host) || extra.length) throw new InputError(`The demo has these hosts:\n${OFFER}`);
  console.log(`Starting the ${host} host of the demo. Its hosts are:\n${OFFER}\n`);
  const framework = newestFramework();
  await ensureBrowsers();
  await rebuild();
  // A signal would otherwise end this process without the handlers that stop the server and the browser.
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => process.exit(130));
  const server = await serveDemo(host as Host, framework);
  try {
    await (hasDisplay() && !args.includes('--headless') ? showPanel(server.url) : printTour(server.url));
  } finally {
    server.close();
  }
}

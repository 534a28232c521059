import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import type { Frame, Page } from 'puppeteer-core';
import { build } from './build.ts';
import { launchWithExtension, openPanel } from './devtools.ts';
import { serveDemo, type Host } from './demo.ts';
import { newestFramework } from './dotnet.ts';
import { ensureBrowser } from './ensure-browser.ts';
import { resize, setTheme } from './panel-window.ts';
import { inRoot } from './paths.ts';

interface Scene {
  name: string;
  route: string;
  clicks: string[];
  /** In the panel. */
  picks: string[];
  /** The one that the manual shows. */
  inManual: string;
}

const inList = (label: string, text: string): string => `[aria-label="${label}"] .row ::-p-text(${text})`;

const SCENES: Scene[] = [
  {
    name: 'batches',
    route: '/keys',
    clicks: [
      '#keyed-star-earth',
      '#keyed-insert',
      '#keyed-reverse',
      '#unkeyed-star-earth',
      '#unkeyed-insert',
      '#keyed-remove',
      '#unkeyed-remove',
    ],
    picks: ['#tab-batches', inList('Renders', 'PlanetRow')],
    inManual: 'light-1400',
  },
  {
    name: 'components',
    route: '/cascades',
    clicks: ['#typed-next', '#fixed-add', '#root-turn', '#theme-switch'],
    picks: [
      '#tab-components',
      inList('Components', 'ThemedCard'),
      '[aria-label="Inspector"] [aria-expanded="false"] .twisty',
    ],
    inManual: 'dark-1400',
  },
];

async function stage(page: Page, panel: Frame, url: string, { route, clicks, picks }: Scene): Promise<void> {
  await page.goto(url + route);
  for (const selector of clicks) await page.locator(selector).click();
  await panel.waitForFunction(`document.querySelector('[role=slider]').ariaValueMax > ${clicks.length}`);
  for (const selector of picks) await panel.locator(selector).click();
}

/** Takes the manual's pictures. Given a folder, and perhaps a host, it puts every theme and width there instead. */
export async function screenshots([folder, host = 'wasm']: string[]): Promise<void> {
  const output = folder ?? inRoot('docs', 'images');
  await mkdir(output, { recursive: true });
  await ensureBrowser();
  await build();
  const server = await serveDemo(host as Host, newestFramework());
  const { browser } = await launchWithExtension();
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    const { devtools, panel } = await openPanel(page);
    for (const scene of SCENES) {
      await resize(devtools, 1400, 700);
      await stage(page, panel, server.url, scene);
      for (const [theme, width] of [
        ['light', 1400],
        ['dark', 1400],
        ['light', 550],
        ['dark', 550],
      ] as const) {
        const variant = `${theme}-${width}`;
        if (!folder && variant !== scene.inManual) continue;
        await setTheme(devtools, theme);
        await resize(devtools, width, width > 1000 ? 520 : 800);
        await panel.waitForFunction(`document.documentElement.dataset.theme === '${theme}' && innerWidth === ${width}`);
        await panel.evaluate('new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)))');
        await devtools.screenshot({ path: path.join(output, `${scene.name}${folder ? `-${variant}` : ''}.png`) });
      }
    }
  } finally {
    await browser.close();
    server.close();
  }
}

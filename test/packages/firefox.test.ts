// Needs: firefox dotnet-packages demo demo-auto demo-server
import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { version } from '../../package.json' with { type: 'json' };
import { inRoot, NUGET } from '../../scripts/paths.ts';
import { appUrl } from '../support/app-url.ts';
import { openInFirefox } from '../support/firefox.ts';

const zipOf = (browser: string) => inRoot('dist', `renderscope-${browser}-${version}.zip`);

test('both zips and the NuGet packages have one version, and both browsers get the same code', () => {
  const [chrome, firefox] = ['chrome', 'firefox'].map((browser) => unzipSync(readFileSync(zipOf(browser))));
  expect([chrome!, firefox!].map((files) => JSON.parse(strFromU8(files['manifest.json']!)).version)).toEqual([
    version,
    version,
  ]);
  const packages = readdirSync(NUGET).filter((name) => name !== '.npmignore');
  expect(packages).toEqual(['', '.Playwright', '.Tool'].map((name) => `RenderScope${name}.${version}.nupkg`));
  expect(Object.keys(chrome!).filter((name) => !Buffer.from(chrome![name]!).equals(firefox![name]!))).toEqual([
    'manifest.json',
  ]);
});

test('the zip for Firefox passes the store’s linter, which is what `web-ext lint` runs', async () => {
  const linter = inRoot('node_modules', 'addons-linter', 'bin', 'addons-linter');
  const { errors, warnings } = JSON.parse(
    (await promisify(execFile)(process.execPath, [linter, '--output=json', zipOf('firefox')])).stdout,
  );
  expect(errors).toEqual([]);
  // Preact has the one assignment, for a property that the panel never uses, and the preview parses markup in a sandbox.
  expect(warnings.filter(({ code }: { code: string }) => code !== 'UNSAFE_VAR_ASSIGNMENT')).toEqual([]);
});

test('real Firefox records the demo on both hosts, and shows it in the panel of its toolbox', async () => {
  const { page, inPanel } = await openInFirefox(appUrl('demo-server', '/keys'));

  await expect.poll(() => inPanel(`document.querySelector('#tab-components').click()`)).toContain('MainLayout');
  for (const [app, host] of [
    ['demo-server', 'Server, .NET 10'],
    ['demo', 'WebAssembly, .NET 10'],
  ] as const) {
    await page.goto(appUrl(app, '/keys'));
    await page.waitForSelector('#unkeyed-remove', { timeout: 90_000 });
    await page.$eval('#unkeyed-remove', (button) => (button as HTMLElement).click());
    await expect
      .poll(() => inPanel(`document.querySelector('#tab-batches').click()`))
      .toMatch(new RegExp(`${host}[^]*PlanetList.RemoveFirst[^]*3 edits instead of 15`));
    await expect.poll(() => inPanel(`document.querySelector('#tab-findings').click()`)).toContain('Rows have no key');
  }

  await page.goto(appUrl('demo-auto', '/hosting/static'));
  await page.waitForFunction(`document.cookie.includes('renderscope=')`);
  await page.reload();
  await expect.poll(() => inPanel(`document.querySelector('#tab-components').click()`)).toMatch(/App\s+Static/);
});

// Needs: net* dotnet-part
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { WASM_BUILDS } from '../../scripts/apps/fixtures.ts';
import { DOTNET_PART } from '../../scripts/paths.ts';
import { appUrl } from '../support/app-url.ts';
import { serve } from '../support/serve.ts';
import { useProbes } from '../support/tabs.ts';

// The ways in which the .NET part gets into a WebAssembly app, on each .NET. The fixtures run as Production.
// test/panel/fresh-app has the same with the real server's offer.

const open = useProbes();
const CORE = readFileSync(path.join(DOTNET_PART, 'RenderScope.Core.dll'));

/** Takes the fixture's own copy out of its list of files, in the form of .NET 8 and 9, and in that of 10 and 11. */
const withoutOwnCopy = (list: string) =>
  list.replace(/"RenderScope\.Core[^"]*": "[^"]*",/g, '').replace(/\{\s*"virtualPath": "RenderScope\.Core[^}]*\},/, '');

/** Serves a fixture as a server with the .NET part would. With no `assembly`, the offer is an earlier run's. */
async function offering(name: string, assembly: Buffer | undefined, change = (list: string) => list) {
  const origin = appUrl(name, '');
  const server = await serve(async ({ url = '' }, response) => {
    if (url === '/_renderscope/client') {
      if (assembly) response.setHeader('content-type', 'application/vnd.renderscope.assembly');
      return response.end(assembly ?? '<p>The page for any address</p>');
    }
    const file = await fetch(origin + url);
    const body = Buffer.from(await file.arrayBuffer());
    const headers = { 'content-type': file.headers.get('content-type') ?? '', 'server-timing': 'renderscope-client' };
    response.writeHead(file.status, headers);
    response.end(/\/(blazor\.boot\.json|dotnet\.js)$/.test(url) ? change(body.toString()) : body);
  });
  onTestFinished(server.close);
  return server.url;
}

async function visit(app: string, query = '') {
  const warnings: string[] = [];
  const probe = await open(app, `/causes${query}`, async (page) =>
    page.on('console', (line) => line.text().includes('RenderScope') && warnings.push(line.text())),
  );
  const [batch] = await probe.click('#slow');
  expect(probe.errors).toEqual([]);
  return { isOn: batch?.handlerMs !== undefined, warnings };
}

describe.each(WASM_BUILDS.filter(({ trimmed }) => !trimmed))('on $name', ({ name }) => {
  test('AddRenderScope works after a call of JavaScript, and with no logger', async () => {
    expect(await visit(name, '?dotnet&bare')).toEqual({ isOn: true, warnings: [] });
  });

  test('an app that lacks the assembly gets it from its server', async () => {
    expect(await visit(await offering(name, CORE, withoutOwnCopy))).toEqual({ isOn: true, warnings: [] });
  });
});

test('an app with a copy of its own uses that', async () => {
  const unusable = Buffer.from('no assembly');
  expect(await visit(await offering('net10', unusable))).toEqual({ isOn: true, warnings: [] });
});

test('AddRenderScope(false) refuses the offer', async () => {
  expect(await visit(await offering('net10', CORE), '?off')).toEqual({ isOn: false, warnings: [] });
});

test('a trimmed app runs without, and the console says why', async () => {
  expect(await visit(await offering('net10-trimmed', CORE))).toEqual({
    isOn: false,
    warnings: [expect.stringContaining('the app is trimmed')],
  });
});

test.each([
  ['is gone', undefined, []],
  ['is damaged', CORE.subarray(0, 1000), [expect.stringContaining('runs without its .NET part')]],
])('an app runs without when the offered assembly %s', async (_, assembly, warnings) => {
  const asUntrimmed = (list: string) => list.replace('"linkerEnabled": true', '"linkerEnabled": false');
  expect(await visit(await offering('net10-trimmed', assembly, asUntrimmed))).toEqual({ isOn: false, warnings });
});

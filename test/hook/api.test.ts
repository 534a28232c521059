// Needs: net10 net10-trimmed server-net10
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { fileLines } from '../../analysis/sharing/save.ts';
import { askForStatic } from '../../cli/browser/ask-for-static.ts';
import { outputOf } from '../../scripts/apps/fixtures.ts';
import type { Server } from '../../scripts/apps/server.ts';
import { actionsIn, actionsOf, spansIn } from '../support/action-steps.ts';
import { DEVELOPMENT, launchFixture } from '../support/fixture-server.ts';
import { ONCE } from '../support/retries.ts';
import { sourceLine } from '../support/samples.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

describe.each([
  { client: 'net10', query: '?dotnet' },
  { client: 'net10-trimmed', query: '' },
])('the API of a WebAssembly app, for $client', ({ client, query }) => {
  let server: Server;
  beforeAll(async () => {
    server = await launchFixture(10, { ...DEVELOPMENT, Client: path.join(outputOf(client), 'wwwroot') });
  });
  afterAll(() => server.close());

  test('its code, queries and log stand below the request, and a file has no value of theirs', ONCE, async () => {
    const probe = await open(server.url, `/ledgers${query}`, askForStatic, false);
    const [action] = await actionsOf(probe, '#ask', '0 tins');
    const [request] = spansIn(action, 'http');
    const served = (kind: string) => spansIn(action, kind).filter(({ servedFor }) => servedFor);
    expect(served('sql').map(({ name }) => name.split(' ')[0])).toEqual(['CREATE', 'SELECT']);
    expect(sourceLine(served('sql')[1]!.owner!.caller!.source!)).toContain('Tins.CountAsync');
    expect(served('log').map(({ name }) => name)).toEqual(['Counted 0 tins']);
    expect(served('code').map(({ name }) => name)).toContain('ApiSetup.CountTinsAsync');
    expect(request!.name).toContain('/api/tins?name=');
    expect([...fileLines(probe.recording)].join('')).not.toContain('ZQ');
  });

  test.runIf(query)(
    'only the browser that asked is told, once, and another request stays as it was',
    ONCE,
    async () => {
      const cookie = (letter: string) => ({ headers: { cookie: `renderscope=${letter.repeat(32)}` } });
      const address = `${server.url}/api/tins`;
      const plain = await fetch(`${address}?name=x`);
      expect([plain.headers.get('server-timing'), await plain.text()]).toEqual([null, '0 tins']);

      const asked = await fetch(`${address}?name=x`, cookie('a'));
      expect(await asked.text()).toBe('0 tins');
      const [, id] = /desc=(\w+)/.exec(asked.headers.get('server-timing')!)!;
      const told = async (init?: RequestInit) =>
        (await (await fetch(`${address}/_renderscope/${id}`, init)).text()).includes('SELECT');
      expect([await told(), await told(cookie('b')), await told(cookie('a')), await told(cookie('a'))]).toEqual([
        false,
        false,
        true,
        false,
      ]);
    },
  );
});

test('a circuit that calls its own API with the browser’s cookies sees the queries inside its request', async () => {
  const probe = await open('server-net10', '/ledgers', askForStatic, false);
  await actionsOf(probe, '#ask', '0 tins');
  const spans = (kind: string) => spansIn(actionsIn(probe).all.at(-1), kind);
  await expect.poll(() => spans('sql').length).toBe(2);
  const [request] = spans('http');
  for (const { servedFor, start } of spans('sql')) {
    expect(servedFor).toBe(request!.id);
    expect(start).toBeGreaterThan(request!.start);
  }
});

// Needs: net10 server-net10
import { describe, expect, onTestFinished, test } from 'vitest';
import { actionsOf, spansIn } from '../support/action-steps.ts';
import { DEVELOPMENT, launchFixture } from '../support/fixture-server.ts';
import { ONCE } from '../support/retries.ts';
import { sourceLine } from '../support/samples.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

async function openWith(env: NodeJS.ProcessEnv) {
  const server = await launchFixture(10, { ...DEVELOPMENT, ...env });
  onTestFinished(() => server.close());
  return open(server.url, '/ledgers', undefined, false);
}

describe.each([
  ['ILogger on Server', () => open('server-net10', '/ledgers', undefined, false)],
  ['ILogger on WebAssembly', () => open('net10', '/ledgers?dotnet', undefined, false)],
  ['Serilog', () => openWith({ UseSerilog: 'true' })],
])('%s', (_, openLedgers) => {
  test('a line stands in its action, once, with its level and place and without its secret', ONCE, async () => {
    const probe = await openLedgers();
    const [action] = await actionsOf(probe, '#log', 'logged');
    const lines = spansIn(action, 'log');
    expect(lines.map(({ level, category }) => [level, category])).toEqual([
      ['warning', 'Fixtures.Actions.Ledgers'],
      ['error', 'console'],
    ]);
    expect(lines[0]!.name).toMatch(/^Signing "?ada"? in with .*redacted/);
    expect(sourceLine(lines[0]!.owner!.caller!.source!)).toContain('Log.LogWarning("Signing');
    expect(lines[1]!.name).toBe('no map for 7');
    expect(JSON.stringify(probe.messages)).not.toContain('ZQlogged');
  });
});

test('a flood of lines is counted, and leaves room for the handler’s own run', async () => {
  const [action] = await actionsOf(
    await openWith({
      Logging__Console__LogLevel__Default: 'Error',
      'Logging__Console__LogLevel__Microsoft.Hosting': 'Information',
    }),
    '#flood',
    'flooded',
  );
  const lines = spansIn(action, 'log');
  expect(lines.length).toBeLessThan(500);
  expect(lines.reduce((sum, { dropped = 1 }) => sum + dropped, 0)).toBe(5000);
  expect(action!.handlers.map(({ name }) => name)).toEqual(['Ledgers.Flood']);
});

test('an activity of the app’s is a span, and puts no header on the app’s request', async () => {
  const probe = await open('server-net10', '/ledgers', undefined, false);
  const [action] = await actionsOf(probe, '#mediate', 'traceparent');
  expect(await probe.page.$eval('#out', (out) => out.textContent)).toBe('traceparent: []');
  const [activity, ...others] = spansIn(action, 'activity');
  expect([activity, others]).toMatchObject([{ name: 'Send CloseBooks', category: 'Fixtures.Mediator' }, []]);
  expect(activity!.ms).toBeGreaterThanOrEqual(spansIn(action, 'http')[0]!.ms!);
});

test('settings switch activities and logs off', async () => {
  const without = await openWith({ RenderScope__HearActivities: 'false', RenderScope__ReadLogs: 'false' });
  const [plain] = await actionsOf(without, '#mediate', 'traceparent');
  expect(spansIn(plain, 'activity')).toEqual([]);
  const [logging] = await actionsOf(without, '#log', 'logged');
  expect(spansIn(logging, 'log').map(({ category }) => category)).toEqual(['console']);
});

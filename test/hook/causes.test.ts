// Needs: net* server-net* wire-net10
import { expect, test } from 'vitest';
import { BUILDS } from '../../scripts/apps/fixtures.ts';
import { expectHandoverCauses, expectUnknownCauses } from '../support/handover-checks.ts';
import { keepAsSample } from '../support/samples.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

test.each(BUILDS)(
  'each parameter is judged by the rules of the app’s own .NET: $name',
  async ({ name, framework, trimmed }) => {
    const probe = await open(name, '/handover');
    const [batch] = await probe.click('#again');
    keepAsSample(`handover/${name}`, probe.recording);
    expectHandoverCauses(batch!, framework);
    if (!trimmed) expect(probe.one('Handover').info.razor).toBe(true);
  },
);

test('on the wire alone a cause is unknown, and the event’s element is still found', async () => {
  const probe = await open('wire-net10', '/handover');
  const [batch] = await probe.click('#again');
  keepAsSample('handover/wire-net10', probe.recording, 'Handover');
  expectUnknownCauses(batch!);
});

test.each(['net10', 'server-net10'])('a batch stands on a track of the Performance panel: %s', async (app) => {
  const probe = await open(app, '/handover');
  await probe.page.tracing.start({ categories: ['devtools.timeline'] });
  await probe.click('#again');
  const { traceEvents } = JSON.parse(new TextDecoder().decode(await probe.page.tracing.stop()));
  const stamps = traceEvents
    .map((event: { args?: { data?: object } }) => event.args?.data)
    .filter((data?: { trackGroup?: string }) => data?.trackGroup === 'Blazor');
  expect(stamps[0]).toMatchObject({
    track: 'Batches',
    message: expect.stringMatching(/^click → Handover\.Again \(renders: \d+, edits: 3\)$/),
  });
  expect(stamps[0].end).toBeGreaterThan(stamps[0].start);
  expect(stamps[1]).toMatchObject({ track: 'Phases', message: app === 'net10' ? '.NET' : 'round trip' });
  expect(await probe.page.evaluate(`performance.getEntriesByType('measure').length`)).toBe(0);
});

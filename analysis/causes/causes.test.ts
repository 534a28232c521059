import { describe, test } from 'vitest';
import { BUILDS } from '../../scripts/apps/fixtures.ts';
import { EVENT_CAUSES } from '../../test/demo/tour-causes.ts';
import { expectAnalysisOfTour, tourSample } from '../../test/demo/tour-checks.ts';
import { expectHandoverCauses, expectUnknownCauses } from '../../test/support/handover-checks.ts';
import { sample } from '../../test/support/samples.ts';

describe.each(['demo', 'demo-server'])('on %s', (app) => {
  test.each(Object.keys(EVENT_CAUSES))('each render on %s has its cause, pairing and estimate', async (path) => {
    expectAnalysisOfTour(await sample(tourSample(app, path)), path, false);
  });
});

test.each(BUILDS)('each parameter is judged by the rules of the app’s own .NET: $name', async ({ name, framework }) => {
  const { batches } = await sample(`handover/${name}`);
  expectHandoverCauses(batches.at(-1)!, framework);
});

test('on the wire alone a cause is unknown, and the event’s element is still found', async () => {
  const { batches } = await sample('handover/wire-net10');
  expectUnknownCauses(batches.at(-1)!);
});

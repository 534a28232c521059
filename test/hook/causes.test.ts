import { expect, test } from 'vitest';
import { changeText, idleText } from '../../analysis/causes/cause-text.ts';
import { causesOf } from '../../analysis/causes/causes.ts';
import { targetOf } from '../../analysis/causes/chain.ts';
import { nodeText } from '../../analysis/text/frame-text.ts';
import { BUILDS } from '../../scripts/apps/fixtures.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();

test.each(BUILDS)(
  'each parameter is judged by the rules of the app’s own .NET: $name',
  async ({ name, framework, trimmed }) => {
    const probe = await open(name, '/handover');
    const [batch] = await probe.click('#again');
    const { made, causes } = causesOf(batch!);
    const verdicts = Object.fromEntries(
      made[0]!.map((delivery) => [
        JSON.parse(delivery.to.info.key!),
        [
          delivery.render === undefined && idleText(delivery, batch!).label,
          ...delivery.changes.map((change) => changeText(change, framework)),
        ]
          .filter(Boolean)
          .join(': '),
      ]),
    );
    const isTen = framework >= 10;
    expect(verdicts).toEqual({
      number: 'skipped',
      counter: 'Value 0 → 1',
      decimal: 'skipped',
      'long text': 'Value (it differs in a part that is not shown)',
      'same long text': 'skipped',
      date: 'skipped',
      day: isTen ? 'skipped' : 'Value (an equal copy; Blazor cannot compare a DateOnly)',
      span: 'Value (an equal copy; Blazor cannot compare a TimeSpan)',
      'kept list': 'Value (the same object; Blazor cannot compare a list)',
      'grown list':
        'Value List<int> (0) → List<int> (1) (the same object, changed inside; Blazor cannot compare a list)',
      'new list': 'Value (another object; Blazor cannot compare a list)',
      method: isTen
        ? 'skipped'
        : `OnUse (a new delegate for the same method; .NET ${framework} compares callbacks by reference)`,
      'kept callback': 'skipped',
      closure: 'OnUse (a new closure over the same values)',
      content: 'ChildContent (the same object; Blazor cannot compare a fragment)',
      splat: 'Value not set → 1',
      stubborn: 'declined: Value 0 → 1',
      none: 'skipped',
    });
    // A child that was wrongly taken for skipped would have a render with no delivery behind it.
    expect(causes.map(({ kind }) => kind)).toEqual(['event', ...causes.slice(1).map(() => 'parameters')]);
    expect(nodeText(targetOf(batch!)!.element)).toBe('<button#again>');
    if (!trimmed) expect(probe.one('Handover').info.razor).toBe(true);
  },
);

test('on the wire alone a cause is unknown, and the event’s element is still found', async () => {
  const [batch] = await (await open('wire-net10', '/handover')).click('#again');
  expect(new Set(causesOf(batch!).causes.map(({ kind }) => kind))).toEqual(new Set(['unknown']));
  expect(nodeText(targetOf(batch!)!.element)).toBe('<button#again>');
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

// Needs: net10 server-net10
import { expect, onTestFinished, test, vi } from 'vitest';
import { fileLines } from '../../analysis/sharing/save.ts';
import type { HookMessage } from '../../protocol/messages.ts';
import type { Span } from '../../protocol/trace.ts';
import type { Recording } from '../../recording/recording.ts';
import { launchSite } from '../support/fixture-server.ts';
import { shows } from '../support/gallery-steps.ts';
import { useSiteTabs } from '../support/site.ts';
import { useProbes } from '../support/tabs.ts';

const open = useProbes();
const openTab = useSiteTabs();

const savedMessages = (recording: Recording): HookMessage[] =>
  [...fileLines(recording)].flatMap((line) => JSON.parse(line).message ?? []);

function savedRequests(recording: Recording): Span[] {
  const spans = savedMessages(recording).flatMap((message) => {
    if (message.kind === 'trace') return message.trace.spans;
    return message.kind === 'static' ? (message.part?.spans ?? []) : [];
  });
  const latest = new Map(spans.map((span) => [span.id, span]));
  return [...latest.values()].filter(({ name }) => name.includes('/api/boat')).sort((a, b) => a.start - b.start);
}

/** Fleet.razor asks for four ids, three keys, and the first key again. */
function expectFleet(requests: Span[]) {
  const shown = requests.map(({ name }) => name.slice(name.indexOf('/api')));
  expect(shown).toEqual([...Array(4).fill('/api/boat?id=redacted'), ...Array(4).fill('/api/boat?key=redacted')]);
  const ids = requests.map(({ addressId }) => addressId);
  expect(ids.map((id) => ids.indexOf(id))).toEqual([0, 1, 2, 3, 4, 5, 6, 4]);
  // A count, and no digest that a guess could be tried against.
  for (const id of ids) expect(id).toBeLessThan(1000);
}

const opened = (name: string) => {
  const [app, query = ''] = name.split(/(?=\?)/);
  return open(app!, `/marina${query}`);
};

const APPS = ['net10', 'net10?dotnet', 'server-net10'];

test.each(APPS)('saved addresses that read alike are still told apart on %s', async (name) => {
  const probe = await opened(name);
  await probe.click('#go');
  await shows(probe, '8 answered');
  await probe.page.evaluate('__renderscope.isBusy(0, 0)');
  await probe.recheck();
  const requests = savedRequests(probe.recording);
  expectFleet(requests);
  if (name !== 'net10') expect(requests[0]!.owner).toMatchObject({ type: 'Fleet', namespace: 'Fixtures.Facts' });
});

test.each(APPS)('a failure says which of two components called Index threw on %s', async (name) => {
  const probe = await opened(name);
  await probe.page.click('#fail');
  const { failure } = await vi.waitUntil(() => probe.messages.find((each) => each.kind === 'failure'), 30_000);
  expect(failure).toMatchObject({ componentType: 'Index', componentNamespace: 'Fixtures.Facts.Shop' });
});

test('a static render has the same facts', async () => {
  const server = await launchSite(10);
  onTestFinished(() => server.close());
  const tab = await openTab(server.url);
  await tab.load('fleet');
  expectFleet(savedRequests(tab.recording));
  const { boundaries, components } = savedMessages(tab.recording)
    .flatMap((message) => (message.kind === 'static' && message.part?.output) || [])
    .at(-1)!;
  expect(boundaries).toMatchObject([{ type: 'Index', namespace: 'Fixtures.Facts.Admin' }]);
  const { fields } = components.find(({ info }) => info.type?.name === 'Hold')!.values;
  expect(fields!.find(({ name }) => name === 'crates')!.value.fingerprint).toBeTypeOf('number');
});

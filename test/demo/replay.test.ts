import { expect, test } from 'vitest';
import { causesOf } from '../../analysis/causes/causes.ts';
import { pairingOf } from '../../analysis/diff/pairing.ts';
import { findingsIn } from '../../analysis/findings/inspection.ts';
import { nameOf } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { causeSummary, withoutQueue } from '../support/causes.ts';
import { estimated, measured } from '../support/diff-checks.ts';
import { outlineOf } from '../support/outline.ts';
import { useProbes } from '../support/tabs.ts';
import { EVENT_CAUSES, OTHER_CAUSES } from './causes.ts';
import { tours } from './tours.ts';

const open = useProbes();

/** The first four are what those pages are there to show. The last two are inside the libraries, and so only hints. */
const FINDINGS: Record<string, string | undefined> = {
  '/sequence': 'warning generated-sequence CountedNumbers',
  '/fluent': 'warning sequence-order BrokenOrder',
  '/keys': 'warning missing-key UnkeyedList PlanetRow',
  '/cascades': 'warning fixed-cascade-stale FixedCascade Crates',
  '/mudblazor': 'hint key-too-deep MudVirtualize<IndexBag<Product>> tr',
  '/quickgrid': 'hint wasted-render QuickGrid<Sounding> Virtualize<(int, Sounding)>.ItemsProvider',
};

function expectCauses({ batches }: Recording, path: string): void {
  const others = new Set<string>();
  for (const batch of batches) {
    // The .NET part sees the queue itself. What is worked out without that, as from the heap, must never contradict it.
    const { causes } = causesOf(withoutQueue(batch));
    batch.renders.forEach((render, index) => {
      const { component, queuedBy, before, after } = render;
      const { kind, by } = causes[index]!;
      const where = `${nameOf(component)} in batch ${batch.number}`;
      expect(kind, where).not.toBe('unknown');
      // A component that has asked to render, and is then given parameters, has two true causes.
      const hasTwo = causesOf(batch).causes[index]!.deliveries.some((delivery) => delivery.by === by && by > queuedBy!);
      if (by !== undefined && queuedBy !== undefined && !hasTwo) expect(by, where).toBe(queuedBy);
      if (!(before?.lost ?? after.lost)) expect(pairingOf(render).reasons, where).toBeDefined();
      if (!batch.trigger.event && kind !== 'created' && component.info.type!.namespace.startsWith('Demo.'))
        others.add(`${nameOf(component)} ${kind}`);
    });
  }
  if (!EVENT_CAUSES[path]) return;
  expect(batches.filter(({ trigger }) => trigger.event).map(causeSummary)).toEqual(EVENT_CAUSES[path]);
  expect([...others].sort()).toEqual(OTHER_CAUSES[path] ?? []);
}

/** Two pages have a broken and a corrected twin, which the tour takes through the same changes. */
function expectEstimates({ batches }: Recording, path: string): void {
  const twins = {
    '/sequence': ['numbers', 'CountedNumbers', 'FixedNumbers'],
    '/keys': ['keys', 'UnkeyedList', 'KeyedList'],
  } as const;
  if (!(path in twins)) return;
  const [kind, broken, corrected] = twins[path as keyof typeof twins];
  const updatesOf = (name: string) =>
    batches.flatMap((batch) =>
      batch.renders.flatMap(({ component, before }, index) =>
        before && nameOf(component) === name ? { batch, index } : [],
      ),
    );
  expect(updatesOf(broken)).not.toEqual([]);
  expect(updatesOf(broken).map(({ batch, index }) => estimated(batch, index, kind))).toEqual(
    updatesOf(corrected).map(({ batch, index }) => measured(batch, index)),
  );
}

test.each(tours)(
  'on $path replay equals the page after every batch, each render has its cause, and the hosts agree',
  async ({ path, ready, steps }) => {
    async function tour(app: string) {
      const probe = await open(app, path);
      await probe.page.waitForSelector(ready);
      await steps(probe.page);
      expect(await probe.expectReplayToEqualPage(), app).toBeGreaterThan(1);
      expect(JSON.stringify(probe.messages).match(/not readable[^"]*/g), app).toBeNull();
      if (app !== 'demo-wire') for (const check of [expectCauses, expectEstimates]) check(probe.recording, path);
      await probe.recheck();
      const findings = findingsIn(probe.recording).map(({ severity, id }) => `${severity} ${id}`);
      expect(findings, app).toEqual(app === 'demo-wire' ? [] : [FINDINGS[path] ?? []].flat());
      return probe.recording;
    }

    await tour('demo-wire');
    // MudBlazor's form raises bursts of key and focus events, and how a server batches those depends on latency.
    const events = path === '/mudblazor' ? /input/ : /./;
    const wasm = outlineOf(await tour('demo'), events);
    const server = outlineOf(await tour('demo-server'), events);
    expect(wasm.length).toBeGreaterThan(10);
    wasm.forEach((line, index) => expect(server[index]).toBe(line));
    expect(server.length).toBe(wasm.length);
  },
);

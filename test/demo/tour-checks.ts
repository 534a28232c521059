import { expect } from 'vitest';
import { causesOf } from '../../analysis/causes/causes.ts';
import { pairingOf } from '../../analysis/diff/pairing.ts';
import { findingsIn } from '../../analysis/analysis.ts';
import { nameOf } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { causeSummary, withoutQueue } from '../support/causes.ts';
import { estimated, measured } from '../support/diff-checks.ts';
import { EVENT_CAUSES, OTHER_CAUSES } from './tour-causes.ts';

/** What those pages are there to show. */
const FINDINGS: Record<string, string | undefined> = {
  '/sequence': 'warning generated-sequence CountedNumbers',
  '/fluent': 'warning sequence-order BrokenOrder',
  '/keys': 'warning missing-key UnkeyedList PlanetRow',
  '/cascades': 'warning fixed-cascade-stale FixedCascade Crates',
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

/** What the recording of a tour must give, live or as a sample. The wire alone gives no findings there, and no causes. */
export function expectAnalysisOfTour(recording: Recording, path: string, isWire: boolean): void {
  if (!isWire) {
    expectCauses(recording, path);
    expectEstimates(recording, path);
  }
  // Which of MudBlazor's renders share a batch depends on latency, and so do the hints about the idle ones.
  const findings = findingsIn(recording)
    .map(({ severity, id }) => `${severity} ${id}`)
    .filter((finding) => path !== '/mudblazor' || !finding.startsWith('hint wasted-render'));
  expect(findings).toEqual(isWire ? [] : [FINDINGS[path] ?? []].flat());
}

export const tourSample = (app: string, path: string) => `tours/${app}-${path.slice(1) || 'home'}`;

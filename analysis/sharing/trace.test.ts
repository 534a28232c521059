import { expect, test } from 'vitest';
import { sample, sampleNames } from '../../test/support/samples.ts';
import { traceLines } from './trace.ts';

test('complete events never overlap on a thread, and every thread has a name', async () => {
  let furtherThreads = 0;
  for (const name of sampleNames().filter((each) => /^(tours|wire|handover|interactions)/.test(each))) {
    const recording = await sample(name);
    // As on a slow machine, where a batch is still being drawn when the next begins.
    for (const batch of recording.batches) batch.domMs = 100;
    const { traceEvents } = JSON.parse([...traceLines(recording)].join(''));
    const named = new Set(traceEvents.filter(({ ph }) => ph === 'M').map(({ pid, tid }) => `${pid} ${tid}`));
    const ends = new Map<string, number>();
    for (const { pid, tid, ts, dur } of traceEvents.filter(({ ph }) => ph === 'X')) {
      const thread = `${pid} ${tid}`;
      expect([named.has(thread), ts >= (ends.get(thread) ?? 0)], `${name} at ${ts}`).toEqual([true, true]);
      ends.set(thread, ts + dur);
      furtherThreads += Number(tid > 6);
    }
  }
  expect(furtherThreads).toBeGreaterThan(0);
});

test('a trace has the interactions with their code and calls, and no address or statement', async () => {
  const text = [...traceLines(await sample('interactions/server'))].join('');
  const names = JSON.parse(text).traceEvents.map(({ name }) => name.replace(/ \d+:/, ':'));
  expect(names).toEqual(
    expect.arrayContaining([
      'Interaction: click → Errands.Query',
      'Errands.Query',
      'SQL SELECT',
      'HTTP GET',
      'errands.measure',
    ]),
  );
  expect(text).not.toMatch(/127\.0|market|Tins/);
});

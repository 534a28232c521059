import { expect, test, vi } from 'vitest';
import type { HookMessage } from '../../../protocol/messages.ts';
import { EventWatchdog } from '../../../recording/event-watchdog.ts';
import { listed, testGalleryCases } from '../../../test/support/rule-tests.ts';
import { sample } from '../../../test/support/samples.ts';
import { findingsIn } from '../../analysis.ts';

test.each(['webassembly', 'server'])('on %s an event is an error while it stays open, and only then', async (host) => {
  const recording = await sample(`${host}/ThrowingHandler-mended`);
  const { renderer, dispatch } = recording.batches.at(-1)!;
  const watchdog = new EventWatchdog((entry) => recording.add(entry));
  const open = { name: 'click', handler: dispatch!.handler };
  function after(ms: number, message: HookMessage) {
    watchdog.note({ frame: 0, message });
    recording.add({ frame: 0, message });
    vi.advanceTimersByTime(ms);
    return listed(findingsIn(recording));
  }
  const event = { kind: 'event', renderer: renderer.info.id } as const;

  vi.useFakeTimers();
  const steps = [after(4000, { ...event, open }), after(9000, event), after(6000, { ...event, open }), after(0, event)];
  vi.useRealTimers();
  const error = /^error unanswered-event: The click on <button#go>, handled by ThrowingHandler.Go, gave no batch/;
  expect(steps).toEqual([[], [], [expect.stringMatching(error)], []]);
});

testGalleryCases('unanswered-event', {});

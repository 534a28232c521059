import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { StreamPace } from './stream-pace.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function send(pace, count, gapMs) {
  for (let sent = 0; sent < count; sent++) {
    vi.advanceTimersByTime(gapMs);
    pace.noteBatch();
  }
}

test.each([
  ['a few batches', 3, 20],
  ['many batches with pauses between them', 30, 300],
])('%s are shown at once', (_, count, gapMs) => {
  const pace = new StreamPace();
  const work = vi.fn();
  send(pace, count, gapMs);
  pace.afterStream(work, 1000);
  expect(work).toHaveBeenCalledOnce();
});

test('work waits for the end of a stream', () => {
  const pace = new StreamPace();
  const work = vi.fn();
  send(pace, 10, 20);
  pace.afterStream(work, 3000);
  send(pace, 50, 20);
  expect(work).not.toHaveBeenCalled();
  vi.advanceTimersByTime(400);
  expect(work).toHaveBeenCalledOnce();
});

test('a stream without an end does not hold it back for ever', () => {
  const pace = new StreamPace();
  const work = vi.fn();
  send(pace, 10, 20);
  pace.afterStream(work, 500);
  send(pace, 25, 20);
  expect(work).toHaveBeenCalledOnce();
});

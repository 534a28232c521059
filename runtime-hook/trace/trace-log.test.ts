import { expect, test } from 'vitest';
import type { Span } from '../../protocol/trace.ts';
import { TraceLog } from './trace-log.ts';

test('a flood of calls is bounded, and those that are left out are counted for their origin', () => {
  const sent: Span[] = [];
  const log = new TraceLog(({ spans }) => sent.push(...spans));
  log.isOn = true;
  for (let count = 0; count < 50_000; count++)
    log.end(log.add({ id: log.newId(), kind: 'interop', name: 'polish', start: 0, owner: { origin: 'click' } }));
  log.flush();
  expect(sent.length).toBeLessThan(25_000);
  expect(sent.reduce((sum, { dropped = 1 }) => sum + dropped, 0)).toBe(50_000);
  expect(new Set(sent.map(({ owner }) => owner?.origin))).toEqual(new Set(['click']));
});

import { expect, test } from 'vitest';
import { barsOf } from './time-axis.ts';

test('a thousand renders with their DOM work are a few bars, which keep a pause', () => {
  const steps = Array.from({ length: 2000 }, (_, at) => {
    const start = at < 1000 ? at : at + 1000;
    return { kind: at % 2 ? 'dom' : 'render', start, end: start + 1 };
  });
  const whole = { start: 0, end: 3000 };
  const kinds = barsOf({ ...whole, steps } as never, whole, 600).map(({ kind }) => kind);
  expect(kinds).toEqual(['wait', 'render', 'dom', 'render', 'dom']);
});

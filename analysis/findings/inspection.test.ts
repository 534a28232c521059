import { expect, test } from 'vitest';
import { sample } from '../../test/support/samples.ts';
import { findingsIn } from '../analysis.ts';
import type { Rule, Severity } from './rule.ts';

test('a flood of findings crowds out none that is worse, and no error', async () => {
  const recording = await sample('server/ConstantTiles-broken');
  const component = recording.batches[0]!.created[0]!;
  const flood = (severity: Severity) =>
    Array.from({ length: 5000 }, (_, n) => ({
      subject: `${severity} ${n}`,
      severity,
      component,
      message: '',
      fix: '',
    }));
  const rule: Rule = {
    id: 'flood',
    title: 'Flood',
    needs: [],
    watch: () => ({ standing: () => [...flood('hint'), ...flood('warning'), ...flood('error')] }),
  };

  const ids = findingsIn(recording, [rule]).map(({ id }) => id);

  const counts = ['hint', 'warning', 'error'].map((word) => ids.filter((id) => id.includes(word)).length);
  expect(counts).toEqual([2000, 2000, 5000]);
});

import { expect, test } from 'vitest';
import { sample } from '../../test/support/samples.ts';
import { Analysis, findingsIn } from '../analysis.ts';
import { batchesIn, trailWith } from './batch-trail.ts';
import { isShownBy } from './finding.ts';
import type { Rule, Sighting } from './rule.ts';

test.each([
  ['a worse cause', { severity: 'error' }, ['cause']],
  ['a cause that is as severe', { severity: 'warning' }, ['cause']],
  ['a lesser cause', { severity: 'hint' }, ['symptom', 'cause']],
  ['a cause whose fix does not cure it', { severity: 'error', cures: () => false }, ['cause', 'symptom']],
] as const)('a warning under %s', async (_, cause, shown) => {
  const recording = await sample('server/ConstantTiles-broken');
  const own = findingsIn(recording)[0]!.component;
  const ruleOf = (id: string, sighting: Partial<Sighting>, explains: string[] = []): Rule => ({
    id,
    title: id,
    needs: [],
    explains,
    watch: () => ({
      standing: () => [{ subject: id, severity: 'warning', component: own, message: '', fix: '', ...sighting }],
    }),
  });
  const rules = [ruleOf('cause', { ...cause, covers: [own] }, ['symptom']), ruleOf('symptom', {})];
  expect(findingsIn(recording, rules).map(({ rule }) => rule.id)).toEqual(shown);
});

test('a problem that recurs is shown by each action that had it, and by no other', async () => {
  const analysis = new Analysis(await sample('server/SlowTiles-broken'));
  const [finding] = analysis.report().findings;
  const shown = analysis.actions.all.map(({ parts }) =>
    isShownBy(
      finding!,
      parts.map(({ interaction }) => interaction),
    ),
  );
  expect(shown).toEqual([false, true, true, true]);
});

test('the trail of a problem is bounded, and keeps the newest batches', () => {
  const kept = batchesIn(trailWith(undefined, [...Array(2500).keys()]));
  expect([kept.length, kept.at(-1)]).toEqual([1000, 2499]);
});

import { expect, test } from 'vitest';
import type { Finding } from '../cli/api/api-types.ts';
import { differenceLines } from './findings-diff.ts';

const finding = (id: string, more: object = {}) =>
  ({ id, severity: 'warning', message: `Of ${id}`, fix: 'Mend it', ...more }) as Finding;

test('it tells what was lost, gained and changed, and nothing of the rest', () => {
  const before = [finding('lost'), finding('same'), finding('moved')];
  const moved = finding('moved', { severity: 'hint', source: { file: 'Pages/Home.razor', line: 9 } });
  expect(differenceLines(before, [finding('same'), moved, finding('new')])).toEqual([
    '- warning lost (no line)',
    '    Of lost',
    '~ moved',
    '    severity: warning → hint',
    '    place: no line → Home.razor:9',
    '+ warning new (no line)',
    '    Of new',
  ]);
});

import { existsSync } from 'node:fs';
import { readBaseline, writeBaseline } from '../files/baseline-file.ts';
import { manualAddress, readHook } from '../files/installation.ts';
import { packed, writeWhole } from '../files/safe-write.ts';
import { MEMORY_VARIABLE } from '../memory-limit.ts';
import type { Scope, TestPage } from './api-types.ts';
import { openScope } from './open-scope.ts';

export async function attachTo(page: TestPage): Promise<Scope> {
  const { scope, recording } = await openScope(page, {
    hookScript: await readHook(),
    manual: manualAddress(),
    memoryMb: process.env[MEMORY_VARIABLE],
    warn: (text) => process.emitWarning(text, 'RenderScope'),
  });
  return {
    settled: (waiting) => scope.settled(waiting),
    measure: (action, waiting) => scope.measure(action, waiting),
    findings: () => scope.findings(),
    expectNoFindings: ({ allow, baseline } = {}) =>
      scope.expectNoFindings(allow, baseline === undefined ? [] : readBaseline(baseline)),
    writeBaseline: async (file, { add } = {}) =>
      writeBaseline(file, scope.baselineText(add && existsSync(file) ? readBaseline(file) : [])),
    save: (file, options) => writeWhole(file, packed(recording, options)),
  };
}

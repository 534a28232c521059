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
  return { ...scope, save: (file, options) => writeWhole(file, packed(recording, options)) };
}

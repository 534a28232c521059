import { USUAL_MEMORY_MB } from '../recording/memory.ts';
import { InputError } from './input-error.ts';

export const MEMORY_VARIABLE = 'RENDERSCOPE_MEMORY_MB';

/** The bytes of history that a live page may keep. `setting` is the variable's value. */
export function memoryLimit(setting: string | null | undefined): number {
  const megabytes = setting ? Number(setting) : USUAL_MEMORY_MB;
  if (!(megabytes >= 1))
    throw new InputError(`${MEMORY_VARIABLE} is "${setting}". Give it a number of megabytes, from 1`);
  return megabytes * 2 ** 20;
}

export const droppedText = (limit: number): string =>
  `The oldest batches were dropped to stay within ${limit / 2 ** 20} MB. Their findings are kept, but a saved ` +
  `recording will lack them. To keep more, set ${MEMORY_VARIABLE}.`;

import { plural } from '../../../analysis/text/words.ts';
import type { RecordedBatch } from '../../../recording/model.ts';

export function workText(batches: readonly RecordedBatch[]): string {
  const renders = batches.reduce((sum, batch) => sum + batch.renders.length, 0);
  return `${plural(renders, 'render')} in ${plural(batches.length, 'batch', 'batches')}`;
}

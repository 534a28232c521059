import type { Interaction } from '../../analysis/interactions/interaction.ts';
import { originText, UNKNOWN_ORIGIN } from '../../analysis/text/interaction-text.ts';
import type { RecordedBatch } from '../../recording/model.ts';
import type { Store } from '../state/store.ts';

export const interactionOf = ({ interactions }: Store, batch: RecordedBatch | undefined): Interaction | undefined =>
  interactions.ofBatch(batch);

export function batchOrigin(store: Store, batch: RecordedBatch): { text: string; isKnown: boolean } {
  const text = originText(batch, interactionOf(store, batch));
  return { text, isKnown: text !== UNKNOWN_ORIGIN };
}

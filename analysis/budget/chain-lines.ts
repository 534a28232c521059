import { cached } from '../../common/cached.ts';
import { distinctNameOf, type RecordedBatch } from '../../recording/model.ts';
import { causeLabel, changeText } from '../causes/cause-text.ts';
import { causesOf, tellingChanges } from '../causes/causes.ts';
import { chainFrom, targetOf } from '../causes/chain.ts';
import { majorVersion } from '../causes/change-detection.ts';
import { nodeWithText } from '../text/frame-text.ts';
import { triggerText } from '../text/trigger-text.ts';
import { plural } from '../text/words.ts';
import type { Scope } from './budget.ts';

const CHAINS_SHOWN = 5;
const CHANGES_SHOWN = 2;

/** The renders whose chains of causes read the same. `batch` and `index` give the first of them. */
interface Chain {
  text: string;
  count: number;
  batch: RecordedBatch;
  index: number;
}

function chainsIn(scope: Scope): Chain[] {
  const chains = new Map<string, Chain>();
  for (const { batch, indexes } of scope) {
    const { causes } = causesOf(batch);
    const stepText = (at: number): string => {
      const render = batch.renders[at];
      const cause = causes[at];
      return render && cause ? `${distinctNameOf(render.component)} (${causeLabel(cause, batch)})` : '';
    };
    for (const index of indexes) {
      const steps = chainFrom(batch, index).reverse().map(stepText);
      const text = [triggerText(batch.trigger), ...steps].join(' → ');
      const chain = cached(chains, text, () => ({ text, count: 0, batch, index }));
      chain.count++;
    }
  }
  return [...chains.values()];
}

function linesOf({ text, count, batch, index }: Chain): string[] {
  const element = targetOf(batch)?.element;
  const where = element ? ` on ${nodeWithText(element)}` : '';
  const deliveries = causesOf(batch).causes[index]?.deliveries ?? [];
  const changes = tellingChanges(deliveries).slice(0, CHANGES_SHOWN);
  return [
    `${count} × ${text}, as in batch ${batch.number}${where}`,
    ...changes.map((change) => `      ${changeText(change, majorVersion(batch.renderer))}`),
  ];
}

/** The commonest chains of causes among some renders, each from its trigger down. */
export function chainLines(scope: Scope): string[] {
  const chains = chainsIn(scope).sort((a, b) => b.count - a.count);
  const lines = chains.slice(0, CHAINS_SHOWN).flatMap(linesOf);
  const others = chains.length - CHAINS_SHOWN;
  if (others > 0) lines.push(`and ${plural(others, 'other chain')}`);
  return lines;
}

import { interactionsOf } from '../../../analysis/interactions/interactions.ts';
import { lengthOf } from '../../../analysis/interactions/interaction.ts';
import { interactionName } from '../../../analysis/text/interaction-text.ts';
import { duration, plural } from '../../../analysis/text/words.ts';
import { interactionLines, interactionTable } from '../../commands/interactions.ts';
import { InputError } from '../../input-error.ts';
import { containing } from '../../output/narrowing.ts';
import type { Answer } from '../answer.ts';
import type { Subject } from '../subject.ts';
import { workText } from './work-text.ts';

/** The bars are for eyes. */
export const withoutBar = (line: string): string => line.replace(/│[ ─█]*│ {2}|(?<=Kind) {30,}/, ' ');

export function interactionsAnswer(
  { recording }: Subject,
  number: number | undefined,
  filter: string | undefined,
): Answer {
  const { all } = interactionsOf(recording);
  if (number === undefined) {
    const listed = containing(all, filter, interactionName);
    const longest = listed.toSorted((a, b) => lengthOf(b) - lengthOf(a))[0];
    const count = plural(all.length, 'interaction') + (filter ? `, of which ${listed.length} match` : '');
    if (!longest) return { summary: `${count}.`, next: filter ? 'Try a shorter filter.' : 'Next: act on the page.' };
    return {
      summary: `${count}. The longest is number ${longest.number}, at ${duration(lengthOf(longest))}.`,
      lines: interactionTable(listed),
      next: 'Next: interactions with a number, for where its time went.',
    };
  }
  const one = interactionsOf(recording).numbered(number);
  if (!one) throw new InputError(`there is no interaction ${number}. Call interactions with no number for the list`);
  return {
    summary: `Interaction ${number} took ${duration(lengthOf(one))}, with ${workText(one.batches)}.`,
    lines: interactionLines(one).map(withoutBar),
    next: 'Next: findings, or why with a component’s id.',
  };
}

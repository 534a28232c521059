import { lengthOf, callCounts, type Interaction } from '../../analysis/interactions/interaction.ts';
import { interactionsOf } from '../../analysis/interactions/interactions.ts';
import { storyOf } from '../../analysis/interactions/steps.ts';
import { troublesOf } from '../../analysis/interactions/troubles.ts';
import { interactionName } from '../../analysis/text/interaction-text.ts';
import { overlapText, timeSentence } from '../../analysis/text/time-text.ts';
import { duration, plural } from '../../analysis/text/words.ts';
import { load } from '../files/load.ts';
import { InputError } from '../input-error.ts';
import { interactionJson, waterfallLines } from '../output/interaction-output.ts';
import { containing, limited, type Narrowing } from '../output/narrowing.ts';
import { responseLines } from '../output/response-output.ts';
import { printJsonList, printLines, table } from '../output/terminal.ts';

export function interactionTable(all: readonly Interaction[]): string[] {
  const columns = Object.entries<(interaction: Interaction) => number>({
    Batches: ({ batches }) => batches.length,
    Queries: ({ spans }) => callCounts(spans).queries,
    Requests: ({ spans }) => callCounts(spans).requests,
    Interop: ({ spans }) => callCounts(spans).interop,
  }).filter(([, cell]) => all.some(cell));
  const rows = all.map((each) => [
    String(each.number),
    duration(lengthOf(each)),
    ...columns.map(([, cell]) => String(cell(each))),
    interactionName(each) + (troublesOf(each).length ? ' (failed)' : ''),
  ]);
  const titles = ['No.', 'Time', ...columns.map(([title]) => title)];
  return table([[...titles, 'Interaction'], ...rows], [...titles.keys()]);
}

export const interactionLines = (interaction: Interaction): string[] => [
  `Interaction ${interaction.number}: ${interactionName(interaction)}`,
  timeSentence(storyOf(interaction)),
  ...[overlapText(storyOf(interaction)) ?? []].flat(),
  ...troublesOf(interaction).map(({ text }) => text),
  '',
  ...waterfallLines(storyOf(interaction)),
  ...responseLines(interaction),
];

export async function interactions(
  file: string,
  number: number | undefined,
  flags: Narrowing & { json?: boolean },
): Promise<void> {
  const recorded = interactionsOf(await load(file));
  const { all } = recorded;
  const one = recorded.numbered(number ?? 0);
  if (number !== undefined && !one)
    throw new InputError(
      `there is no interaction ${number}: the recording has ${plural(all.length, 'interaction')}, from 1`,
    );
  const listed = one ? [one] : limited(containing(all, flags.filter, interactionName), flags);
  if (flags.json) printJsonList(listed, interactionJson);
  else printLines(one ? interactionLines(one) : interactionTable(listed));
}

import type { Interaction } from '../../analysis/interactions/interaction.ts';
import { formTaking } from '../../analysis/static/form-posts.ts';
import { handOversIn } from '../../analysis/static/hand-over.ts';
import { handOverFacts } from '../../analysis/text/hand-over-text.ts';
import { omittedText, postLines, responseTitle } from '../../analysis/text/response-text.ts';
import { plural } from '../../analysis/text/words.ts';
import { distinctNameOf, nameOf, type RecordedResponse } from '../../recording/model.ts';
import { indent } from './terminal.ts';

const updatesOf = ({ pieces }: RecordedResponse): number => Math.max(0, pieces.all().length - 1);

const section = (title: string, lines: string[]): string[] =>
  lines.length ? ['', title, ...lines.map((line) => indent(1) + line)] : [];

/** What an interaction's waterfall does not say of its responses and hand-overs. */
export const responseLines = (interaction: Interaction): string[] => [
  ...interaction.responses.flatMap((response) => {
    const streamed = updatesOf(response) ? `Streamed ${plural(updatesOf(response), 'update')}.` : undefined;
    const lines = [...postLines(response), streamed, omittedText(response)].filter((line) => line !== undefined);
    return section(responseTitle(response), lines);
  }),
  ...handOversIn(interaction).flatMap((handOver) =>
    section(
      `Hand-over to ${distinctNameOf(handOver.root)} #${handOver.root.id}`,
      handOverFacts(handOver).map(({ label, text }) => `${label}: ${text}`),
    ),
  ),
];

/** Both members are left out where the server rendered nothing. */
export function responsesJson(interaction: Interaction): object {
  if (!interaction.responses.length) return {};
  const responses = interaction.responses.map((response) => {
    const { method, address, status, redirect, standsFor, form, persisted, ms, omitted } = response.info;
    const post = form && { ...form, component: formTaking(response)?.id };
    return {
      method,
      address,
      status,
      redirect,
      standsFor,
      ms,
      updates: updatesOf(response),
      form: post,
      persisted,
      omitted,
    };
  });
  const handOvers = handOversIn(interaction).map((handOver) => ({
    root: handOver.root.id,
    type: nameOf(handOver.root),
    prerendered: handOver.prerendered?.id ?? null,
    facts: handOverFacts(handOver),
  }));
  return { responses, handOvers };
}

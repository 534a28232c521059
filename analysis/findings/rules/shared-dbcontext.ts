import { nameOf } from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { isOfType } from '../../components/namesakes.ts';
import type { Interaction, PlacedSpan } from '../../interactions/interaction.ts';
import type { Interactions } from '../../interactions/interactions.ts';
import { callerText } from '../../text/trigger-text.ts';
import { batchNear } from '../evidence/calls.ts';
import { lineageOf } from '../evidence/crash-place.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

const FIX = sentences(
  'A scoped DbContext lives as long as the circuit, and all its components share it.',
  'Register it with AddDbContextFactory, and make one for each operation with CreateDbContextAsync.',
);

function whoMade({ owner, component }: PlacedSpan): string | undefined {
  return owner?.caller ? callerText(owner.caller) : component && nameOf(component);
}

function sightingOf(
  refused: PlacedSpan,
  interaction: Interaction,
  recording: Recording,
  interactions: Interactions,
): Sighting[] {
  const batch = batchNear(interaction, refused) ?? recording.batch(interaction.crashes[0]?.crash.after ?? 0);
  const first =
    interaction.spans.find(({ id }) => id === refused.clashesWith) ??
    interactions.span(interaction.page, refused.clashesWith);
  // A component that throws as it starts is in no batch, and is known only from the crash.
  const throwers = interaction.crashes.flatMap(({ crash, renderer }) => lineageOf(crash, renderer)[0] ?? []);
  const thrower = throwers.find((each) => isOfType(each, refused.owner?.type, refused.owner?.namespace));
  const component = refused.component ?? thrower ?? batch?.renders[0]?.component;
  if (!component) return [];
  const earlier = first && whoMade(first);
  return [
    {
      subject: `${refused.name} ${refused.owner?.type ?? ''}`.trim(),
      severity: 'error',
      component,
      others: [first?.component],
      isUnplaced: !refused.component && !thrower,
      covers: [component, thrower, first?.component],
      source: refused.owner?.caller?.source,
      batch,
      message: sentences(
        `${whoMade(refused) ?? 'Some code'} began an operation on a ${refused.name} that was still busy`,
        earlier ? `with a query of ${earlier}.` : 'with another.',
        'EF Core allows one at a time, and threw.',
      ),
      fix: FIX,
      fixFromOutside: () => FIX,
    },
  ];
}

/**
 * Proves: EF Core refused an operation because the context was busy.
 * Assumes: the command that was open on that context is the other party.
 */
export const sharedDbContext: Rule = {
  id: 'shared-dbcontext',
  title: 'Two operations use one DbContext at once',
  needs: ['types'],
  explains: ['unhandled-exception'],
  watch: ({ recording, interactions }) => ({
    interaction: (interaction) =>
      interaction.spans.flatMap((span) =>
        span.clashesWith === undefined ? [] : sightingOf(span, interaction, recording, interactions),
      ),
  }),
};

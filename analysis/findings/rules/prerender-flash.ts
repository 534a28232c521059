import { cached } from '../../../common/cached.ts';
import { nameOf, type Component, type RecordedBatch } from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { isOfType } from '../../components/namesakes.ts';
import type { Interactions } from '../../interactions/interactions.ts';
import { callsMadeTwice, handOversIn } from '../../static/hand-over.ts';
import { callText } from '../../text/hand-over-text.ts';
import { callerText } from '../../text/trigger-text.ts';
import { differ } from '../../values/compare.ts';
import { lostWordsOf, Takeovers, type Takeover } from '../evidence/prerendered-words.ts';
import { SightingSums } from '../evidence/sighting-sums.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

const FEWEST_LOST = 2;

/** How many of a root's prerendered words were missing from the page, and from when. */
interface Loss {
  words: number;
  since: RecordedBatch;
}

interface Losses {
  /** The greatest that the user has seen. */
  worst?: Loss;
  latest?: Loss;
}

function withCall(sighting: Sighting, recording: Recording, interactions: Interactions): Sighting {
  const [root] = sighting.others ?? [];
  const interaction = interactions.ofBatch(recording.batch(root?.createdIn ?? 0));
  const handOver = interaction && handOversIn(interaction).find((each) => each.root === root);
  const calls = handOver ? callsMadeTwice(handOver) : [];
  const call = calls.find(({ owner }) => isOfType(sighting.component, owner?.type, owner?.namespace)) ?? calls[0];
  if (!handOver || !call) return sighting;
  const caller = call.owner?.caller;
  const twice = `Both passes ran ${callText(call, handOver.interaction)}${caller ? `, in ${callerText(caller)}` : ''}.`;
  return { ...sighting, source: caller?.source, message: sentences(sighting.message, twice) };
}

function sightingOf({ root, renders }: Takeover, { since }: Loss, batch: RecordedBatch): Sighting | undefined {
  const component = renders[0]?.component ?? root;
  const [old, next] = [batch.moment - 1, batch.moment].map((at) => component.values.at(at)?.fields);
  const field = next?.find(({ value }, at) => value.kind !== 'boolean' && differ(old?.[at]?.value, value));
  // With no data loaded, the content has only been late, as in the first renders of a router.
  if (next && !field) return undefined;
  return {
    subject: nameOf(component),
    severity: 'warning',
    component,
    others: [root],
    batch: since,
    cost: { batches: batch.number - since.number },
    message: sentences(
      `The prerendered content of ${nameOf(component)} left the page when it became interactive,`,
      `and came back ${Math.round(batch.time - since.time)} ms later,`,
      `in batch ${batch.number}.`,
      'It loads its data a second time.',
    ),
    fix: sentences(
      `Carry ${field?.name ?? 'the data'} over from prerendering, and load it only when it is missing.`,
      'On .NET 10, make it a public property with [PersistentState].',
      'Before that, use PersistAsJson and TryTakeFromJson of an injected PersistentComponentState.',
    ),
  };
}

/** Takes a batch into account. Gives the worst loss once most of it has come back. */
function lossMadeGood(losses: Losses, { root, isRedrawn }: Takeover, batch: RecordedBatch): Loss | undefined {
  const { latest } = losses;
  // What was never drawn was never seen.
  if (latest && batch.painted !== false && latest.words > (losses.worst?.words ?? 0)) losses.worst = latest;
  if (!isRedrawn) return undefined;
  const words = lostWordsOf(root, batch);
  losses.latest = { words, since: batch };
  const { worst } = losses;
  return worst && worst.words >= FEWEST_LOST && words <= worst.words / 2 ? worst : undefined;
}

export const prerenderFlash: Rule = {
  id: 'prerender-flash',
  title: 'Prerendered content blinks',
  needs: [],
  watch({ recording, interactions }) {
    const sightings = new SightingSums();
    const takeovers = new Takeovers();
    const losses = new WeakMap<Component, Losses>();
    return {
      standing: () => sightings.all.map((each) => withCall(each, recording, interactions)),
      batch({ batch }) {
        for (const takeover of takeovers.note(batch)) {
          const known = cached(losses, takeover.root, (): Losses => ({}));
          const loss = lossMadeGood(known, takeover, batch);
          if (!loss) continue;
          takeovers.end(takeover.root);
          const sighting = sightingOf(takeover, loss, batch);
          if (sighting) sightings.add(sighting);
        }
      },
    };
  },
};

import { nameOf, type Component, type RecordedBatch } from '../../../recording/model.ts';
import type { Recording } from '../../../recording/recording.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { isFramework } from '../../components/framework.ts';
import type { Interactions } from '../../interactions/interactions.ts';
import { callsMadeTwice, handOversIn } from '../../static/hand-over.ts';
import { callText } from '../../text/hand-over-text.ts';
import { callerText } from '../../text/trigger-text.ts';
import { hasGoneBy } from '../evidence/lifetimes.ts';
import { missingFrom, wordsIn, wordsShown } from '../evidence/page-words.ts';
import { SightingSums } from '../evidence/sighting-sums.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

const FEWEST_LOST = 2;
const WATCHED = { ms: 30_000, batches: 50 };

interface Takeover {
  words: string[];
  first: RecordedBatch;
  batches: number;
  /** The most words that the user has seen missing, and from when. */
  worst?: { lost: number; since: RecordedBatch };
  latest?: { lost: number; since: RecordedBatch };
}

function withCall(sighting: Sighting, recording: Recording, interactions: Interactions): Sighting {
  const [root] = sighting.others ?? [];
  const interaction = interactions.ofBatch(recording.batch(root?.createdIn ?? 0));
  const handOver = interaction && handOversIn(interaction).find((each) => each.root === root);
  const calls = handOver ? callsMadeTwice(handOver) : [];
  const call = calls.find(({ owner }) => owner?.type === nameOf(sighting.component)) ?? calls[0];
  if (!handOver || !call) return sighting;
  const caller = call.owner?.caller;
  const twice = `Both passes ran ${callText(call, handOver.interaction)}${caller ? `, in ${callerText(caller)}` : ''}.`;
  return { ...sighting, source: caller?.source, message: sentences(sighting.message, twice) };
}

export const prerenderFlash: Rule = {
  id: 'prerender-flash',
  title: 'Prerendered content blinks',
  needs: [],
  watch({ recording, interactions }) {
    const sightings = new SightingSums();
    const takeovers = new Map<Component, Takeover>();
    return {
      standing: () => sightings.all.map((each) => withCall(each, recording, interactions)),
      batch({ batch }) {
        for (const root of batch.created)
          if (root.info.prerendered && !isFramework(root))
            takeovers.set(root, { words: wordsIn(root.info.prerendered), first: batch, batches: 0 });
        for (const [root, takeover] of takeovers) {
          const { words, first, latest } = takeover;
          if (hasGoneBy(root, batch)) takeovers.delete(root);
          if (root.renderer !== batch.renderer) continue;
          if (
            batch.trigger.event ||
            root.disposedIn === batch.number ||
            ++takeover.batches > WATCHED.batches ||
            batch.time - first.time > WATCHED.ms
          ) {
            takeovers.delete(root);
            continue;
          }
          // What was never drawn was never seen.
          if (latest && batch.painted !== false && latest.lost > (takeover.worst?.lost ?? 0)) takeover.worst = latest;
          const below = batch.renders.filter(({ component }) => component === root || ancestorsOf(component).has(root));
          if (latest && !below.some(({ edits }) => edits.length)) continue;
          const lost = missingFrom(words, wordsShown(root, batch.moment)).length;
          takeover.latest = { lost, since: batch };
          const { worst } = takeover;
          if (!worst || worst.lost < FEWEST_LOST || lost > worst.lost / 2) continue;

          takeovers.delete(root);
          const component = below[0]?.component ?? root;
          const [old, next] = [batch.moment - 1, batch.moment].map((at) => component.values.at(at)?.fields);
          const field = next?.find(({ value }, at) => value.kind !== 'boolean' && value.text !== old?.[at]?.value.text);
          // With no data loaded, the content has only been late, as in the first renders of a router.
          if (next && !field) continue;
          const name = field?.name ?? 'the data';
          sightings.add({
            subject: nameOf(component),
            severity: 'warning',
            component,
            others: [root],
            batch: worst.since,
            cost: { batches: batch.number - worst.since.number },
            message: sentences(
              `The prerendered content of ${nameOf(component)} left the page when it became interactive,`,
              `and came back ${Math.round(batch.time - worst.since.time)} ms later,`,
              `in batch ${batch.number}.`,
              'It loads its data a second time.',
            ),
            fix: sentences(
              `Carry ${name} over from prerendering, and load it only when it is missing.`,
              'On .NET 10, make it a public property with [PersistentState].',
              'Before that, use PersistAsJson and TryTakeFromJson of an injected PersistentComponentState.',
            ),
          });
        }
      },
    };
  },
};

import { cached } from '../../../common/cached.ts';
import type { Moment } from '../../../recording/history.ts';
import { fullNameOf, nameOf, type Component, type RecordedBatch, type Renderer } from '../../../recording/model.ts';
import { Roster } from '../../../recording/roster.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { bareType } from '../../cascades/map.ts';
import { creatorOf } from '../../components/authors.ts';
import { handOversIn } from '../../static/hand-over.ts';
import { missAcrossRoot, missAmongProviders, type Miss, type Unsupplied } from '../evidence/cascade-misses.ts';
import { lostAtHandOver } from '../evidence/lost-cascades.ts';
import { SightingSums, summed } from '../evidence/sighting-sums.ts';
import { problemKeyOf } from '../problem-key.ts';
import type { Rule, Sighting } from '../rule.ts';

/** Of one consumer type. Libraries have thousands of optional cascading parameters with no supplier. */
const INSTANCES_EXAMINED = 20;
const PROVIDERS_KEPT = 2000;

/** A miss of a provider that has had no consumer so far. A later one would show that the provider is as it was meant. */
interface Doubt {
  provider: Component;
  whileUnused: Sighting;
  onceUsed?: Sighting;
}

function sightingOf({ consumer, cascade }: Unsupplied, miss: Miss, batch: RecordedBatch | undefined): Sighting {
  const { severity, fix, tag, provider, reason } = miss;
  const subject = `${nameOf(consumer)}.${cascade.property}`;
  const asked = `${bareType(cascade.type)}${cascade.name === null ? '' : ` by the name “${cascade.name}”`}`;
  return {
    subject,
    severity,
    batch,
    fix,
    others: [consumer, provider && creatorOf(provider), provider],
    component: tag?.component ?? consumer,
    tag,
    message: `${subject} asks for ${asked}, and nothing supplies it. ${reason}`,
  };
}

/** The providers of each renderer, by the type that they supply. */
class Providers {
  private readonly rosters = new WeakMap<Renderer, Map<string, Roster<Component>>>();
  private added = 0;

  note(component: Component, moment: Moment): void {
    const provides = component.values.at(moment)?.provides;
    if (!provides) return;
    this.of(component.renderer, provides.type).add(component);
    if (++this.added % PROVIDERS_KEPT) return;
    for (const roster of this.rosters.get(component.renderer)?.values() ?? []) roster.forgetUpTo(moment - 1);
  }

  of(renderer: Renderer, type = ''): Roster<Component> {
    const byType = cached(this.rosters, renderer, () => new Map<string, Roster<Component>>());
    return cached(byType, bareType(type) ?? '', () => new Roster());
  }
}

/**
 * Proves: Blazor bound a cascading parameter to nothing, and a provider nearly fits, or fits and is elsewhere.
 * Assumes: that provider was meant for it. Where others use the provider and nothing links the two, it is a hint.
 */
export const cascadeMissing: Rule = {
  id: 'cascade-missing',
  title: 'A cascading value does not arrive',
  needs: ['values'],
  watch({ report, isOwn }) {
    const providers = new Providers();
    const doubts = new Map<string, Doubt>();
    /** The guesses from the prerendered text, which the static components settle where they were recorded. */
    const guesses = new SightingSums();
    const handedOver = new WeakSet<Component>();

    function check(found: Unsupplied, batch: RecordedBatch | undefined): void {
      const { consumer, cascade, moment } = found;
      const others = providers.of(consumer.renderer, cascade.type).aliveAt(moment);
      const miss = missAmongProviders(found, others);
      if (!miss) {
        const guess = missAcrossRoot(found);
        if (guess) guesses.add(sightingOf(found, guess, batch));
        return;
      }
      const { provider } = miss;
      const sighting = sightingOf(found, miss, batch);
      if (!provider || !found.isUnused(provider)) return report(sighting);

      const otherMiss = missAmongProviders(
        { ...found, isUnused: (each) => each !== provider && found.isUnused(each) },
        others,
      );
      const known = doubts.get(problemKeyOf(sighting));
      doubts.set(problemKeyOf(sighting), {
        provider: known?.provider ?? provider,
        whileUnused: summed(known?.whileUnused, sighting),
        onceUsed: otherMiss ? summed(known?.onceUsed, sightingOf(found, otherMiss, batch)) : known?.onceUsed,
      });
    }

    const isSettled = ({ component }: Sighting): boolean =>
      [component, ...ancestorsOf(component)].some((each) => handedOver.has(each));

    return {
      newComponents(components, moment, batch) {
        for (const component of components) providers.note(component, moment);
        const isUnused = ({ consumers }: Component): boolean => !consumers || consumers.since > moment;
        const examined = new Map<string, number>();
        for (const consumer of components) {
          for (const cascade of consumer.values.at(moment)?.cascades ?? []) {
            if (cascade.provider !== null || !cascade.type) continue;
            const property = `${fullNameOf(consumer)}.${cascade.property}`;
            const count = examined.get(property) ?? 0;
            examined.set(property, count + 1);
            if (count < INSTANCES_EXAMINED) check({ consumer, cascade, moment, isOwn, isUnused }, batch);
          }
        }
      },
      interaction(interaction) {
        const handOvers = handOversIn(interaction);
        for (const { root } of handOvers) handedOver.add(root);
        return handOvers.flatMap((each) => lostAtHandOver(each, isOwn));
      },
      standing: () => [
        ...[...doubts.values()].flatMap(
          (doubt) => (doubt.provider.consumers ? doubt.onceUsed : doubt.whileUnused) ?? [],
        ),
        ...guesses.all.filter((each) => !isSettled(each)),
      ],
    };
  },
};

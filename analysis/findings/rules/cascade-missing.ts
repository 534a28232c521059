import { cached } from '../../../common/cached.ts';
import type { Cascade, Provision } from '../../../protocol/components.ts';
import type { Moment } from '../../../recording/history.ts';
import {
  isAlive,
  logicalParentOf,
  nameOf,
  componentById,
  type Component,
  type RecordedBatch,
  type Renderer,
} from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { bareType, sameName } from '../../cascades/map.ts';
import { fits } from '../../cascades/search.ts';
import { isFragment } from '../../causes/change-detection.ts';
import { authorOfTag, creatorOf, type Authorship } from '../../components/authors.ts';
import { handOversOf } from '../../static/hand-over.ts';
import { lostAtHandOver } from '../evidence/lost-cascades.ts';
import { wordsIn, wordsShown } from '../evidence/page-words.ts';
import { fix, sentences, type Rule, type Severity, type Sighting } from '../rule.ts';
import { tagOf } from '../wording.ts';

/** Of one consumer type. Libraries have thousands of optional cascading parameters with no supplier. */
const INSTANCES_EXAMINED = 20;
const HOSTS_SEARCHED = 8;

interface Miss {
  severity: Severity;
  provider?: Component;
  /** The tag to change. Without it, the consumer's property is. */
  tag?: Authorship;
  reason: string;
  fix: string;
}

interface Case {
  consumer: Component;
  cascade: Cascade;
  moment: Moment;
  isOwn: (component: Component) => boolean;
}

/** The same letters, but for one slip. */
function isTypo(a: string, b: string): boolean {
  const x = a.toLowerCase();
  const y = b.toLowerCase();
  const head = [...x].findIndex((letter, index) => letter !== y[index]);
  const at = head < 0 ? x.length : head;
  return (
    x.length > 3 &&
    [
      [1, 1],
      [0, 1],
      [1, 0],
    ].some(([i = 0, j = 0]) => x.slice(at + i) === y.slice(at + j))
  );
}

function missAbove(found: Case, provider: Component, provides: Provision): Miss | undefined {
  const { consumer, cascade, isOwn } = found;
  const { name, property } = cascade;
  const type = bareType(cascade.type) ?? 'object';
  const tag = authorOfTag(provider);
  const creator = tag.component;
  if (!isOwn(creator) && !isOwn(consumer)) return undefined;
  const where = `The provider above it in ${nameOf(creator)}`;
  if (name !== null && sameName(name, provides.name)) {
    return {
      severity: 'warning',
      provider,
      tag: isOwn(creator) ? tag : undefined,
      reason: `${where} has that name, but supplies ${provides.type}.`,
      fix: isOwn(creator)
        ? `Give the <CascadingValue> a value of the type ${type}.`
        : `Change the type of ${nameOf(consumer)}.${property} to ${provides.type}.`,
    };
  }
  if (provides.type !== type && provides.type !== cascade.type) return undefined;
  // Values of one common type are told apart by name, so another name alone means nothing.
  const isUnused = !provider.consumers?.size && isOwn(creator);
  const isMeant =
    name === null ? sameName(provides.name, property) : provides.name !== null && isTypo(name, provides.name);
  const isOneSided = (name === null) !== (provides.name === null);
  if (!isMeant && !(isOneSided && isUnused && isOwn(consumer))) return undefined;
  const reason = `${where} supplies that type, but ${provides.name === null ? 'with no name' : `by the name “${provides.name}”`}.`;
  if (isOwn(creator) && isUnused) {
    const advice =
      name === null
        ? 'Take the Name off the <CascadingValue>.'
        : fix('Give the <CascadingValue> the name that is asked for.', `Name="${name}"`);
    return { severity: 'warning', provider, tag, reason, fix: advice };
  }
  if (!isOwn(consumer)) return undefined;
  const attribute = provides.name === null ? '[CascadingParameter]' : `[CascadingParameter(Name = "${provides.name}")]`;
  return {
    severity: 'warning',
    provider,
    reason,
    fix: fix(`Mark ${nameOf(consumer)}.${property} with this.`, attribute),
  };
}

/** The components that wrote the fragments which those above a consumer hold. */
function writersAbove({ consumer, moment }: Case): Component[] {
  return [...ancestorsOf(consumer)].slice(0, HOSTS_SEARCHED).flatMap((host) => {
    const { parameters = [], fields = [] } = host.values.at(moment) ?? {};
    return [...parameters, ...fields].flatMap(({ value }) =>
      isFragment(value) ? (componentById(host, value.component) ?? []) : [],
    );
  });
}

function missElsewhere(found: Case, providers: Iterable<Component>): Miss | undefined {
  const { consumer, cascade, moment, isOwn } = found;
  let writers: Component[] | undefined;
  for (const provider of providers) {
    const provides = isAlive(provider, moment) ? provider.values.at(moment)?.provides : undefined;
    const author = provides && fits(provides, cascade) ? authorOfTag(provider) : undefined;
    const creator = author?.certainty === 'guess' ? undefined : author?.component;
    // A component that looks for an outer one of its own kind finds none at the top.
    if (!creator || !isOwn(creator) || nameOf(creator) === nameOf(consumer) || ancestorsOf(provider).has(consumer))
      continue;
    writers ??= writersAbove(found);
    const isCarriedOut = writers.some((writer) => writer === creator || ancestorsOf(writer).has(provider));
    if (!isCarriedOut && !isOwn(consumer)) continue;
    const tag = authorOfTag(consumer);
    if (!isOwn(tag.component)) continue;
    return {
      provider,
      tag,
      severity: isCarriedOut || !provider.consumers?.size ? 'warning' : 'hint',
      reason: sentences(
        `${nameOf(creator)} has a provider that fits, but ${nameOf(consumer)} is rendered outside it.`,
        'A value follows where content is rendered, not where it is written.',
      ),
      fix: `Put another <CascadingValue> around <${tagOf(consumer)}>, or move the provider above both places.`,
    };
  }
  return undefined;
}

/** With no static components on record, all that shows is that the consumer rendered something else on the server. */
function missAcrossRoot(found: Case): Miss | undefined {
  const { consumer, moment, isOwn } = found;
  const root = [consumer, ...ancestorsOf(consumer)].at(-1);
  if (!root?.info.prerendered || root.born !== consumer.born || !isOwn(consumer)) return undefined;
  const then = `${wordsIn(root.info.prerendered).join(' ')} <`;
  const now = wordsShown(consumer, moment).join(' ');
  if (now && then.includes(`${now} <`)) return undefined;
  return {
    severity: 'hint',
    reason: sentences(
      'It showed something else when it was prerendered.',
      `A provider in static markup does not reach across to the interactive root ${nameOf(root)}.`,
    ),
    fix: `Put the <CascadingValue> inside ${nameOf(root)}, or supply the value to the whole app with AddCascadingValue.`,
  };
}

export const cascadeMissing: Rule = {
  id: 'cascade-missing',
  title: 'A cascading value does not arrive',
  needs: ['values'],
  watch({ report, isOwn }) {
    const providers = new WeakMap<Renderer, Map<string, Set<Component>>>();
    const ofType = (renderer: Renderer, type = ''): Set<Component> =>
      cached(
        cached(providers, renderer, () => new Map<string, Set<Component>>()),
        bareType(type) ?? '',
        () => new Set(),
      );
    function noteProvider(component: Component, moment: Moment): void {
      const provides = component.values.at(moment)?.provides;
      const known = provides && ofType(component.renderer, provides.type).add(component);
      const [oldest] = known ?? [];
      if (oldest && !isAlive(oldest, moment)) known?.delete(oldest);
    }

    function check(found: Case, subject: string, batch: RecordedBatch | undefined): void {
      const { consumer, cascade, moment } = found;
      const above = [...ancestorsOf(consumer, logicalParentOf)].flatMap((provider) => {
        const provides = provider.values.at(moment)?.provides;
        return (provides && missAbove(found, provider, provides)) ?? [];
      });
      const seen = above[0] ?? missElsewhere(found, ofType(consumer.renderer, cascade.type));
      const miss = seen ?? missAcrossRoot(found);
      if (!miss) return;
      const creator = miss.provider && creatorOf(miss.provider);
      const asked = `${bareType(cascade.type)}${cascade.name === null ? '' : ` by the name “${cascade.name}”`}`;
      const sighting = {
        subject,
        severity: miss.severity,
        batch,
        fix: miss.fix,
        others: [consumer, creator, miss.provider],
        component: miss.tag?.component ?? consumer,
        tag: miss.tag,
        message: `${subject} asks for ${asked}, and nothing supplies it. ${miss.reason}`,
      };
      if (seen) report(sighting);
      else guesses.set(subject, { ...sighting, times: (guesses.get(subject)?.times ?? 0) + 1 });
    }

    /** The guesses from the prerendered text, which the static components settle where they were recorded. */
    const guesses = new Map<string, Sighting>();

    return {
      conclude(recording) {
        const handOvers = handOversOf(recording);
        const roots = new Set(handOvers.map(({ root }) => root));
        const isSettled = ({ component }: Sighting): boolean =>
          [component, ...ancestorsOf(component)].some((each) => roots.has(each));
        return [
          ...handOvers.flatMap((each) => lostAtHandOver(each, isOwn)),
          ...[...guesses.values()].filter((each) => !isSettled(each)),
        ];
      },
      newComponents(components, moment, batch) {
        for (const component of components) noteProvider(component, moment);
        const examined = new Map<string, number>();
        for (const consumer of components) {
          for (const cascade of consumer.values.at(moment)?.cascades ?? []) {
            const subject = `${nameOf(consumer)}.${cascade.property}`;
            const count = examined.get(subject) ?? 0;
            if (cascade.provider !== null || !cascade.type || count >= INSTANCES_EXAMINED) continue;
            examined.set(subject, count + 1);
            check({ consumer, cascade, moment, isOwn }, subject, batch);
          }
        }
      },
    };
  },
};

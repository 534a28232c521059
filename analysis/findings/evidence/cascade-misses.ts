// The ways in which a cascading parameter can miss a value that was meant for it. Each has a look-alike in the gallery.
import type { Cascade, Provision } from '../../../protocol/components.ts';
import type { Member } from '../../../protocol/values.ts';
import type { Moment } from '../../../recording/history.ts';
import { componentById, fullNameOf, logicalParentOf, nameOf, type Component } from '../../../recording/model.ts';
import { ancestorsOf, childrenAt } from '../../../recording/tree.ts';
import { bareType, sameName } from '../../cascades/map.ts';
import { fits } from '../../cascades/search.ts';
import { isFragment } from '../../causes/change-detection.ts';
import { authorOfTag, creatorOf, isInherited, type Authorship } from '../../components/authors.ts';
import { fix, sentences, type Fix, type Severity } from '../rule.ts';
import { namesApart, tagOf } from '../wording.ts';
import { isAsPrerendered, rootOf } from './prerendered-words.ts';

const HOSTS_SEARCHED = 8;
const INSIDE_SEARCHED = 200;
const SHORTEST_WITH_TYPO = 4;

/** A cascading parameter that Blazor has bound to nothing. */
export interface Unsupplied {
  consumer: Component;
  cascade: Cascade;
  moment: Moment;
  isOwn: (component: Component) => boolean;
  /** Whether no consumer takes a provider's value. */
  isUnused: (provider: Component) => boolean;
}

export interface Miss {
  severity: Severity;
  provider?: Component;
  /** The tag to change. Without it, the consumer's property is. */
  tag?: Authorship;
  reason: string;
  fix: Fix;
}

/** A provider, with what it supplies and who wrote its tag. */
interface Offer {
  provider: Component;
  provides: Provision;
  tag: Authorship;
  isWrittenByUser: boolean;
}

function offerOf(provider: Component, { moment, isOwn }: Unsupplied): Offer | undefined {
  const provides = provider.values.at(moment)?.provides;
  if (!provides) return undefined;
  const tag = authorOfTag(provider);
  return { provider, provides, tag, isWrittenByUser: isOwn(tag.component) && !isInherited(tag) };
}

const askedType = ({ cascade }: Unsupplied): string => bareType(cascade.type) ?? 'object';
const propertyOf = ({ consumer, cascade }: Unsupplied): string => `${nameOf(consumer)}.${cascade.property}`;
const providerAbove = ({ tag }: Offer): string => `The provider above it in ${nameOf(tag.component)}`;

/** The same letters, but for one that is changed, added or left out. */
function isTypo(a: string, b: string): boolean {
  const x = a.toLowerCase();
  const y = b.toLowerCase();
  const first = [...x].findIndex((letter, index) => letter !== y[index]);
  const at = first < 0 ? x.length : first;
  const restsAgree = (i: number, j: number): boolean => x.slice(at + i) === y.slice(at + j);
  // A capital or a digit is what tells two names of one family apart, as in AxisX and AxisY.
  const areSiblings = [a, b].every((name) => /[\p{Lu}\d]/u.test(name.charAt(at))) && at > 0;
  return x.length >= SHORTEST_WITH_TYPO && ((restsAgree(1, 1) && !areSiblings) || restsAgree(0, 1) || restsAgree(1, 0));
}

const hasAskedName = ({ cascade: { name } }: Unsupplied, { provides }: Offer): boolean =>
  name !== null && sameName(name, provides.name);

const hasAskedType = (found: Unsupplied, { provides }: Offer): boolean =>
  provides.type === askedType(found) || provides.type === found.cascade.type;

/** The consumer asks for no name, and the value is named like the consumer's property. */
const isNamedLikeProperty = ({ cascade }: Unsupplied, { provides }: Offer): boolean =>
  cascade.name === null && sameName(provides.name, cascade.property);

/** A consumer that also takes the other name knows the difference. */
function isMisspelled({ consumer, cascade: { name }, moment }: Unsupplied, { provides }: Offer): boolean {
  const takesBoth = consumer.values.at(moment)?.cascades?.some((each) => sameName(each.name, provides.name));
  return name !== null && provides.name !== null && !takesBoth && isTypo(name, provides.name);
}

const servesNobody = ({ isUnused }: Unsupplied, { provider, isWrittenByUser }: Offer): boolean =>
  isWrittenByUser && isUnused(provider);

/** The user wrote both sides and named only one, and nobody else takes the value. */
const isNamedOnOneSide = (found: Unsupplied, offer: Offer): boolean =>
  (found.cascade.name === null) !== (offer.provides.name === null) &&
  found.isOwn(found.consumer) &&
  servesNobody(found, offer);

function wrongType(found: Unsupplied, offer: Offer): Miss {
  const { provider, provides, tag, isWrittenByUser } = offer;
  const reason = `${providerAbove(offer)} has that name, but supplies ${provides.type}.`;
  const miss = { severity: 'warning' as const, provider, reason };
  return isWrittenByUser
    ? { ...miss, tag, fix: `Give the <CascadingValue> a value of the type ${askedType(found)}.` }
    : { ...miss, fix: `Change the type of ${propertyOf(found)} to ${provides.type}.` };
}

/** The provider is the side to change, unless others rely on its name. */
function wrongName(found: Unsupplied, offer: Offer): Miss | undefined {
  const { provider, provides, tag } = offer;
  const { name } = found.cascade;
  const how = provides.name === null ? 'with no name' : `by the name “${provides.name}”`;
  const miss = {
    severity: 'warning' as const,
    provider,
    reason: `${providerAbove(offer)} supplies that type, but ${how}.`,
  };
  if (servesNobody(found, offer)) {
    if (name === null) return { ...miss, tag, fix: 'Take the Name off the <CascadingValue>.' };
    return { ...miss, tag, fix: fix('Give the <CascadingValue> the name that is asked for.', `Name="${name}"`) };
  }
  if (!found.isOwn(found.consumer)) return undefined;
  const attribute = provides.name === null ? '[CascadingParameter]' : `[CascadingParameter(Name = "${provides.name}")]`;
  return { ...miss, fix: fix(`Mark ${propertyOf(found)} with this.`, attribute) };
}

function missOfOfferAbove(found: Unsupplied, offer: Offer): Miss | undefined {
  if (!offer.isWrittenByUser && !found.isOwn(found.consumer)) return undefined;
  if (hasAskedName(found, offer)) return wrongType(found, offer);
  // Values of one common type are told apart by name, so another name alone means nothing.
  const seemsMeant = isNamedLikeProperty(found, offer) || isMisspelled(found, offer) || isNamedOnOneSide(found, offer);
  return hasAskedType(found, offer) && seemsMeant ? wrongName(found, offer) : undefined;
}

/** A component that looks for an outer one of its own kind finds none at the top. */
const looksForItsOwnKind = ({ consumer }: Unsupplied, { provider }: Offer): boolean =>
  fullNameOf(creatorOf(provider)) === fullNameOf(consumer) || ancestorsOf(provider).has(consumer);

/** The consumer stands in a fragment that was written inside the provider, and is rendered elsewhere. */
function wasCarriedOut({ consumer, moment }: Unsupplied, { provider, tag }: Offer): boolean {
  const writers = [...ancestorsOf(consumer)].slice(0, HOSTS_SEARCHED).flatMap((host) => {
    const { parameters = [], fields = [] } = host.values.at(moment) ?? {};
    const fragments = [...parameters, ...fields].filter(({ value }) => isFragment(value));
    return fragments.flatMap(({ value }) => componentById(host, value.component) ?? []);
  });
  return writers.some((writer) => writer === tag.component || ancestorsOf(writer).has(provider));
}

/** The very fragment that holds the consumer's tag was given to a component inside the provider. */
function wasWrittenInside({ consumer, moment }: Unsupplied, { provider }: Offer): boolean {
  const tags = [consumer, ...ancestorsOf(consumer)].slice(0, HOSTS_SEARCHED).map(authorOfTag);
  const holdsTag = ({ value }: Member): boolean =>
    isFragment(value) &&
    tags.some(
      ({ component, written }) =>
        component.info.id === value.component && written?.method.id === (value.method?.id ?? -1),
    );
  const inside = [...childrenAt(provider, moment)];
  for (const each of inside) if (inside.length < INSIDE_SEARCHED) inside.push(...childrenAt(each, moment));
  return inside.some((each) => each.values.at(moment)?.parameters?.some(holdsTag));
}

function missOfOfferElsewhere(found: Unsupplied, offer: Offer): Miss | undefined {
  const { consumer, isOwn, isUnused } = found;
  const { provider, isWrittenByUser } = offer;
  if (offer.tag.certainty === 'guess' || looksForItsOwnKind(found, offer)) return undefined;
  // A library's provider, such as a form's, counts only where the user's own consumer was written inside it.
  if (!isWrittenByUser && !(isOwn(consumer) && wasWrittenInside(found, offer))) return undefined;
  const isCarriedOut = !isWrittenByUser || wasCarriedOut(found, offer);
  const tag = authorOfTag(consumer);
  if (!(isCarriedOut || isOwn(consumer)) || !isOwn(tag.component)) return undefined;
  const [providerName, consumerName] = namesApart(offer.tag.component, consumer);
  return {
    provider,
    tag,
    severity: isCarriedOut || isUnused(provider) ? 'warning' : 'hint',
    reason: sentences(
      `${providerName} has a provider that fits, but ${consumerName} is rendered outside it.`,
      'A value follows where content is rendered, not where it is written.',
    ),
    fix: isWrittenByUser
      ? `Put another <CascadingValue> around <${tagOf(consumer)}>, or move the provider above both places.`
      : `Put a <CascadingValue> around <${tagOf(consumer)}>, ` +
        `with the ${askedType(found)} of that <${tagOf(offer.tag.component)}> as its Value.`,
  };
}

function firstMiss(
  found: Unsupplied,
  providers: Iterable<Component>,
  judge: typeof missOfOfferAbove,
): Miss | undefined {
  for (const provider of providers) {
    const offer = offerOf(provider, found);
    const miss = offer && judge(found, offer);
    if (miss) return miss;
  }
  return undefined;
}

/** A provider above the consumer that nearly fits, or else one of `others` that fits and is not above it. */
export function missAmongProviders(found: Unsupplied, others: Component[]): Miss | undefined {
  const fitting = others.filter((other) => {
    const provides = other.values.at(found.moment)?.provides;
    return provides && fits(provides, found.cascade);
  });
  const above = firstMiss(found, ancestorsOf(found.consumer, logicalParentOf), missOfOfferAbove);
  return above ?? firstMiss(found, fitting, missOfOfferElsewhere);
}

/** With no static components on record, all that shows is that the consumer rendered something else on the server. */
export function missAcrossRoot({ consumer, moment, isOwn }: Unsupplied): Miss | undefined {
  if (!isOwn(consumer) || isAsPrerendered(consumer, moment) !== false) return undefined;
  const root = rootOf(consumer);
  return {
    severity: 'hint',
    reason: sentences(
      'It showed something else when it was prerendered.',
      `A provider in static markup does not reach across to the interactive root ${nameOf(root)}.`,
    ),
    fix: `Put the <CascadingValue> inside ${nameOf(root)}, or supply the value to the whole app with AddCascadingValue.`,
  };
}

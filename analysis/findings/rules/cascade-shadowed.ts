import type { Cascade } from '../../../protocol/components.ts';
import type { Moment } from '../../../recording/history.ts';
import {
  componentById,
  fullNameOf,
  logicalParentOf,
  nameOf,
  type Component,
  type RecordedBatch,
} from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { consumersOf, type Consumer } from '../../cascades/consumers.ts';
import { authorOfTag, creatorOf } from '../../components/authors.ts';
import { fix, sentences, type Fix, type Rule, type Sighting } from '../rule.ts';
import { namesApart } from '../wording.ts';

const PRIMITIVE = /^(bool|char|string|s?byte|u?(short|int|long)|float|double|decimal|Guid|DateTime)\??$/;

type IsOwn = (component: Component) => boolean;

/** A consumer takes an unnamed value of a primitive type, and another unnamed one of that type stands further up. */
interface Nesting {
  consumer: Component;
  property: string;
  type: string;
  inner: Component;
  outer: Component;
  moment: Moment;
}

function nestingOf(consumer: Component, { provider, name, property }: Cascade, moment: Moment): Nesting | undefined {
  const inner = name === null && provider !== 'root' ? componentById(consumer, provider) : undefined;
  const type = inner?.values.at(moment)?.provides?.type;
  if (!inner || !type || !PRIMITIVE.test(type)) return undefined;
  const outer = [...ancestorsOf(inner, logicalParentOf)].find((each) => {
    const provides = each.values.at(moment)?.provides;
    return provides?.name === null && provides.type === type;
  });
  return outer && { consumer, property, type, inner, outer, moment };
}

const assemblyOf = ({ info }: Component): string | undefined => info.type?.assembly;

/** The inner value comes from an assembly that neither the outer one nor the consumer is in, so it was meant for others. */
function comesFromStranger({ consumer, inner, outer }: Nesting): boolean {
  const assembly = assemblyOf(creatorOf(inner));
  return assembly !== assemblyOf(creatorOf(outer)) && assembly !== assemblyOf(consumer);
}

/** The names of the properties that take a value, which show what it is taken to mean. */
const meaningsOf = (provider: Component, moment: Moment): Set<string> =>
  new Set(consumersOf(provider, moment).map(({ property }) => property));

/** The component that supplies the inner value has itself put a consumer with this property inside it. */
function isMeantByInner({ property, inner, outer, moment }: Nesting): boolean {
  const near = creatorOf(inner);
  const isOwnConsumer = (taken: Consumer): boolean =>
    taken.property === property && creatorOf(taken.component) === near;
  return near !== creatorOf(outer) && consumersOf(inner, moment).some(isOwnConsumer);
}

/** The inner value is taken for two things, and this consumer's is the one that the outer value is for. */
function isTakenForOuter(nesting: Nesting): boolean {
  const { property, inner, outer, moment } = nesting;
  if (meaningsOf(inner, moment).size < 2) return false;
  const outside = meaningsOf(outer, moment);
  return outside.size ? outside.has(property) : !isMeantByInner(nesting);
}

/** A component inside another of its type gives the same thing another value, as the levels of a tree do. */
function isRecursion({ inner, outer }: Nesting): boolean {
  const near = creatorOf(inner);
  const far = creatorOf(outer);
  return near !== far && fullNameOf(near) === fullNameOf(far);
}

const isMistake = (nesting: Nesting): boolean =>
  comesFromStranger(nesting) || (isTakenForOuter(nesting) && !isRecursion(nesting));

/** A name goes on the user's own value, and on the user's own property that takes it. */
function toBeNamed(nesting: Nesting, isOwn: IsOwn): { provider: Component; taker?: Consumer } {
  const { consumer, property, inner, outer, moment } = nesting;
  if (isOwn(creatorOf(outer)) && isOwn(consumer)) return { provider: outer, taker: { component: consumer, property } };
  const taker = consumersOf(inner, moment).find((taken) => isOwn(taken.component) && taken.property !== property);
  return { provider: inner, taker };
}

function advice(provider: Component, taker: Consumer | undefined): Fix {
  const where = `the <CascadingValue> in ${nameOf(creatorOf(provider))}`;
  if (!taker) return `Give ${where} a Name, and ask for it by that name.`;
  const { component, property } = taker;
  return fix(
    `Name the value on both sides: on ${where}, and on ${nameOf(component)}.${property}.`,
    `Name="${property}"`,
    `[CascadingParameter(Name = "${property}")]`,
  );
}

function sightingOf(nesting: Nesting, batch: RecordedBatch | undefined, isOwn: IsOwn): Sighting {
  const { consumer, property, type, inner, outer } = nesting;
  const { provider, taker } = toBeNamed(nesting, isOwn);
  const near = creatorOf(inner);
  const far = creatorOf(outer);
  const [nearName, farName] = namesApart(near, far);
  const tag = authorOfTag(provider);
  return {
    subject: `${nameOf(consumer)}.${property}`,
    // The names of two properties only suggest that they mean two things.
    severity: comesFromStranger(nesting) ? 'warning' : 'hint',
    batch,
    others: [consumer, near, far, inner],
    component: tag.component,
    tag,
    message: sentences(
      `${nameOf(consumer)}.${property} takes the unnamed ${type} that ${nearName} supplies.`,
      `That hides the unnamed ${type} of ${farName}, further up, which seems to mean something else.`,
    ),
    fix: advice(provider, taker),
  };
}

/**
 * Proves: a consumer takes an unnamed plain value that hides another of its type.
 * Assumes: the two mean different things: for a warning since they come from different assemblies, and for a hint by
 * the names of their properties.
 */
export const cascadeShadowed: Rule = {
  id: 'cascade-shadowed',
  title: 'One cascading value hides another',
  needs: ['values'],
  watch: ({ report, isOwn }) => ({
    newComponents(components, moment, batch) {
      for (const consumer of components) {
        for (const cascade of consumer.values.at(moment)?.cascades ?? []) {
          const nesting = nestingOf(consumer, cascade, moment);
          if (nesting && isMistake(nesting)) report(sightingOf(nesting, batch, isOwn));
        }
      }
    },
  }),
};

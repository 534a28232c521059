import { cached } from '../../../common/cached.ts';
import {
  fullNameOf,
  nameOf,
  parentOf,
  type Component,
  type RecordedBatch,
  type Render,
} from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { changeNote } from '../../causes/cause-text.ts';
import { chainFrom, targetOf } from '../../causes/chain.ts';
import { majorVersion } from '../../causes/change-detection.ts';
import { authorOfTag, creatorOf } from '../../components/authors.ts';
import { isFramework } from '../../components/framework.ts';
import { plural } from '../../text/words.ts';
import { answersEvent } from '../evidence/costs.ts';
import { msOfRenders, severityByCost } from '../evidence/felt-costs.ts';
import { PendingSightings } from '../evidence/pending-sightings.ts';
import { SightingSums } from '../evidence/sighting-sums.ts';
import {
  advisesComparing,
  adviceInPlace,
  adviceToMoveHandler,
  adviceToMoveTag,
  isGivenState,
  type Unskipped,
} from '../evidence/skip-advice.ts';
import { wastesIn, type Waste } from '../evidence/wastes.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';
import { THRESHOLDS } from '../thresholds.ts';
import { namesApart } from '../wording.ts';

const COMPONENTS = THRESHOLDS.wastedRender;

/** The commonest type below the child, where many are alike. */
function commonestBelow({ components, instances }: Waste): Component[] {
  const byType = new Map<string, Component[]>();
  for (const each of components) if (!instances.has(each)) cached(byType, fullNameOf(each), () => []).push(each);
  const [commonest = []] = [...byType.values()].sort((a, b) => b.length - a.length);
  return commonest.length >= Math.max(COMPONENTS.found, components.size / 2) ? commonest : [];
}

const sizeOf = ({ components, frames }: Waste): number =>
  Math.max(components.size, frames / COMPONENTS.framesPerComponent);

/** Whether the batch's event came from within the one tag that is blamed. */
function isEventInside({ child, instances }: Waste, batch: RecordedBatch): boolean {
  const holder = instances.size === 1 ? targetOf(batch)?.holder : undefined;
  return !!holder && (holder === child || ancestorsOf(holder).has(child));
}

/** The slowest of many renders is left out, so that one pause of the runtime makes no warning. */
function feltMsOf({ renders, ms, longestMs }: Waste, batch: RecordedBatch): number {
  return msOfRenders(batch, { renders, ms: renders >= COMPONENTS.found ? ms - longestMs : ms });
}

type IsOwn = (component: Component) => boolean;
type Remedy = Pick<Sighting, 'fix' | 'severity' | 'isMinor'>;

/** A warning needs a cost that is felt, and a fix that is known to help. A hint needs one of them. */
function remedyFor(unskipped: Unskipped, waste: Waste, batch: RecordedBatch, isOwn: IsOwn): Remedy {
  const isOwnChild = isOwn(waste.child);
  const severity = severityByCost({ ms: feltMsOf(waste, batch) });
  // The parts of a library's one grid are many too, and cheap unless they are measured to be slow.
  const written = [...waste.components].filter((each) => isOwn(authorOfTag(each).component));
  const isMany = (isOwnChild ? sizeOf(waste) : written.length) >= COMPONENTS.many;
  const inPlace = adviceInPlace(unskipped);
  if (inPlace) return { fix: inPlace, severity, isMinor: !isMany };
  if (isEventInside(waste, batch))
    return {
      fix: adviceToMoveHandler(unskipped),
      severity: 'hint',
      isMinor: severity === 'hint' && !(isMany && isOwnChild),
    };
  const usesState = waste.isBound || isGivenState(unskipped);
  const isEachBound = waste.isBound && waste.instances.size > 1;
  const isWorthIt =
    (isOwnChild && !usesState) || (isMany && !isEachBound && answersEvent(batch) && !batch.renders.some(isOfRouter));
  return { fix: adviceToMoveTag(unskipped, usesState), severity, isMinor: !isWorthIt };
}

const isOfRouter = ({ component }: Render): boolean => isFramework(component) && nameOf(component) === 'Router';

/** The library component that ran a library's tags again of its own accord, or once for each of its rows. */
function libraryBehind(waste: Waste, batch: RecordedBatch, isOwn: (each: Component) => boolean): Component | undefined {
  const { child, instances, index } = waste;
  const parent = parentOf(child);
  if (!parent || isOwn(child) || isOwn(parent)) return undefined;
  const chain = chainFrom(batch, index).flatMap((at) => batch.renders[at]?.component ?? []);
  const isInRows = !isOwn(creatorOf(parent)) && new Set([...instances].map(parentOf)).size > 1;
  return isInRows || !chain.some(isOwn) ? parent : undefined;
}

function sightingOf(waste: Waste, batch: RecordedBatch, canCompare: boolean, isOwn: IsOwn): Sighting {
  const { child, changes, index, renders, swapsHandlers, ms } = waste;
  const instances = waste.instances.size;
  const tag = authorOfTag(child);
  const author = tag.component;
  const [authorName, childName] = namesApart(author, child);
  const who = instances > 1 ? `${instances.toLocaleString('en-US')} ${childName} components` : childName;
  const below = commonestBelow(waste);
  const [inner] = below;
  const effect = swapsHandlers ? 'only to swap event handlers' : 'with no edit anywhere below';
  return {
    subject: `${nameOf(author)} ${nameOf(child)}.${changes[0].name}`,
    component: author,
    tag,
    others: [child, inner],
    batch,
    render: index,
    covers: [...waste.components],
    cures: (symptom) => symptom.batch?.trigger.handler === batch.trigger.handler,
    cost: { renders, ms },
    ...remedyFor({ author, child, changes, instances, canCompare }, waste, batch, isOwn),
    message: sentences(
      `${who} in ${authorName} rendered ${effect}: ${plural(renders, 'render')} in one batch.`,
      inner && `That includes ${plural(below.length, `${nameOf(inner)} component`)}.`,
      `Blazor could not skip ${childName}, because ${changes[0].name} counts as changed`,
      `(${changeNote(changes[0], majorVersion(batch.renderer))}).`,
    ),
  };
}

/**
 * Proves: a render that only an uncomparable parameter caused changed nothing, in the component or below it.
 * Assumes: the recording has seen what the component does with that parameter.
 */
export const wastedRender: Rule = {
  id: 'wasted-render',
  title: 'Renders that change nothing',
  needs: ['values', 'frames'],
  explains: ['handler-churn'],
  isTimed: true,
  watch({ report, isOwn }) {
    const showsInsides = new Set<string>();
    /** Those whose advice a later batch can show to be harmful. */
    const comparing = new SightingSums();
    const keep = (sighting: Sighting): void =>
      advisesComparing(sighting) ? comparing.add(sighting) : report(sighting);
    const pending = new PendingSightings(keep);
    return {
      batch({ batch, explained }) {
        if (batch.trigger.hotReload || batch.trigger.panel) return;
        const { wastes, needed } = wastesIn(batch, explained);
        const control = pending.note(batch);
        for (const child of needed) showsInsides.add(fullNameOf(child));
        for (const waste of wastes) {
          if (sizeOf(waste) < COMPONENTS.found) continue;
          const { child, instances } = waste;
          const canCompare = isOwn(child) && !child.info.bare && !showsInsides.has(fullNameOf(child));
          const sighting = sightingOf(waste, batch, canCompare, isOwn);
          const library = libraryBehind(waste, batch, isOwn);
          if (library && isOwn(sighting.component))
            report({
              ...sighting,
              subject: `${nameOf(library)} ${sighting.subject}`,
              component: library,
              tag: undefined,
            });
          else if (control && instances.size === 1) pending.add(control, child, sighting);
          else keep(sighting);
        }
      },
      // A component that turns out to show changes inside the same object would be frozen by that advice.
      standing: () =>
        [...comparing.all, ...pending.standing].filter(
          (each) => !advisesComparing(each) || !showsInsides.has(fullNameOf(each.others?.[0] ?? each.component)),
        ),
    };
  },
};

import { cached } from '../../../common/cached.ts';
import { fullNameOf, nameOf, parentOf, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { changeNote } from '../../causes/cause-text.ts';
import { chainFrom, targetOf } from '../../causes/chain.ts';
import { majorVersion } from '../../causes/change-detection.ts';
import { authorOfTag, creatorOf } from '../../components/authors.ts';
import { plural } from '../../text/words.ts';
import { PendingSightings } from '../evidence/pending-sightings.ts';
import { SightingSums } from '../evidence/sighting-sums.ts';
import {
  advisesComparing,
  adviceInPlace,
  adviceToMoveHandler,
  adviceToMoveTag,
  type Unskipped,
} from '../evidence/skip-advice.ts';
import { wastesIn, type Waste } from '../evidence/wastes.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';
import { namesApart } from '../wording.ts';

/** In one batch. At about 0.06 ms for a component on WebAssembly, a warning stands for 3 ms or more. */
const COMPONENTS = { hint: 10, warning: 50 };
const FRAMES_PER_COMPONENT = 40;

/** The commonest type below the child, where many are alike. */
function commonestBelow({ components, instances }: Waste): Component[] {
  const byType = new Map<string, Component[]>();
  for (const each of components) if (!instances.has(each)) cached(byType, fullNameOf(each), () => []).push(each);
  const [commonest = []] = [...byType.values()].sort((a, b) => b.length - a.length);
  return commonest.length >= Math.max(COMPONENTS.hint, components.size / 2) ? commonest : [];
}

const sizeOf = ({ components, frames }: Waste): number => Math.max(components.size, frames / FRAMES_PER_COMPONENT);

/** Whether the batch's event came from within the one tag that is blamed. */
function isEventInside({ child, instances }: Waste, batch: RecordedBatch): boolean {
  const holder = instances.size === 1 ? targetOf(batch)?.holder : undefined;
  return !!holder && (holder === child || ancestorsOf(holder).has(child));
}

/** A warning needs a fix that is known to help. */
function remedyFor(unskipped: Unskipped, waste: Waste, batch: RecordedBatch): Pick<Sighting, 'fix' | 'severity'> {
  const inPlace = adviceInPlace(unskipped);
  if (!inPlace && isEventInside(waste, batch)) return { fix: adviceToMoveHandler(unskipped), severity: 'hint' };
  const severity = sizeOf(waste) >= COMPONENTS.warning ? 'warning' : 'hint';
  return { fix: inPlace ?? adviceToMoveTag(unskipped), severity };
}

/** The library component that ran a library's tags again of its own accord, or once for each of its rows. */
function libraryBehind(waste: Waste, batch: RecordedBatch, isOwn: (each: Component) => boolean): Component | undefined {
  const { child, instances, index } = waste;
  const parent = parentOf(child);
  if (!parent || isOwn(child) || isOwn(parent)) return undefined;
  const chain = chainFrom(batch, index).flatMap((at) => batch.renders[at]?.component ?? []);
  const isInRows = !isOwn(creatorOf(parent)) && new Set([...instances].map(parentOf)).size > 1;
  return isInRows || !chain.some(isOwn) ? parent : undefined;
}

function sightingOf(waste: Waste, batch: RecordedBatch, canCompare: boolean): Sighting {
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
    cost: { renders, ms },
    ...remedyFor({ author, child, changes, instances, canCompare }, waste, batch),
    message: sentences(
      `${who} in ${authorName} rendered ${effect}: ${plural(renders, 'render')} in one batch.`,
      inner && `That includes ${plural(below.length, `${nameOf(inner)} component`)}.`,
      `Blazor could not skip ${childName}, because ${changes[0].name} counts as changed`,
      `(${changeNote(changes[0], majorVersion(batch.renderer))}).`,
    ),
  };
}

export const wastedRender: Rule = {
  id: 'wasted-render',
  title: 'Renders that change nothing',
  needs: ['values', 'frames'],
  explains: ['handler-churn'],
  watch({ report, isOwn }) {
    const showsInsides = new Set<string>();
    /** Those whose advice a later batch can show to be harmful. */
    const comparing = new SightingSums();
    const keep = (sighting: Sighting): void =>
      advisesComparing(sighting) ? comparing.add(sighting) : report(sighting);
    const pending = new PendingSightings(keep);
    return {
      batch({ batch, explained, explain }) {
        if (batch.trigger.hotReload || batch.trigger.panel) return;
        const { wastes, needed } = wastesIn(batch, explained);
        const control = pending.note(batch);
        for (const child of needed) showsInsides.add(fullNameOf(child));
        for (const waste of wastes) {
          if (sizeOf(waste) < COMPONENTS.hint) continue;
          const { child, instances } = waste;
          const canCompare = isOwn(child) && !child.info.bare && !showsInsides.has(fullNameOf(child));
          const sighting = sightingOf(waste, batch, canCompare);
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
          waste.components.forEach(explain);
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

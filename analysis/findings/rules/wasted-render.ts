import { cached } from '../../../common/cached.ts';
import { nameOf, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { changeNote } from '../../causes/cause-text.ts';
import { causesOf } from '../../causes/causes.ts';
import { renderAbove } from '../../causes/chain.ts';
import { isVisible, majorVersion, type Change } from '../../causes/change-detection.ts';
import { authorOfTag } from '../../components/authors.ts';
import { plural } from '../../text/words.ts';
import { hasVisibleEdit, visiblyChanged } from '../evidence/costs.ts';
import { skipAdvice, type Unskipped } from '../evidence/skip-advice.ts';
import { sentences, type Rule, type Sighting } from '../rule.ts';

/** In one batch. At about 0.06 ms for a component on WebAssembly, a warning stands for 3 ms or more. */
const COMPONENTS = { hint: 10, warning: 50 };
const FRAMES_PER_COMPONENT = 40;

/** The needless renders of one tag in one batch, with all that they brought about. */
interface Waste {
  index: number;
  child: Component;
  changes: Unskipped['changes'];
  instances: Set<Component>;
  components: Set<Component>;
  renders: number;
  frames: number;
  swapsHandlers: boolean;
  ms: number;
}

/** The parameters that alone made a render happen, if none of them differs. A callback comes first. */
function idleChanges(batch: RecordedBatch, index: number): Unskipped['changes'] | undefined {
  const { kind, deliveries = [], inferred } = causesOf(batch).causes[index] ?? {};
  const changes = deliveries.flatMap((delivery) => delivery.changes);
  if (kind !== 'parameters' || inferred || changes.some(isVisible)) return undefined;
  const withReason = (wanted: Change['reason']): Change[] => changes.filter(({ reason }) => reason === wanted);
  const [first, ...others] = [...withReason('callback'), ...withReason('uncomparable')];
  return first && [first, ...others];
}

/** The renders with a visible edit in their component, below it, or in what they brought about. */
function usefulRenders(batch: RecordedBatch): boolean[] {
  const useful = batch.renders.map((render) => hasVisibleEdit(render) || visiblyChanged(batch).has(render.component));
  for (let index = useful.length - 1; index > 0; index--) {
    const above = renderAbove(batch, index);
    if (useful[index] && above >= 0) useful[above] = true;
  }
  return useful;
}

/** `showsInsides` gains the types that changed the page when they were given the same objects again. */
function wastesIn(
  batch: RecordedBatch,
  explained: ReadonlySet<Component>,
  showsInsides: Set<string>,
): Map<string, Waste> {
  const useful = usefulRenders(batch);
  const wastes = new Map<string, Waste>();
  const countedFor = new Map<number, Waste | 'explained'>();
  batch.renders.forEach(({ component: child, after, edits, ms = 0 }, index) => {
    let waste = explained.has(child) ? 'explained' : countedFor.get(renderAbove(batch, index));
    // A fragment can ask its own writer to render again, and that is no part of the child's work.
    const isAsked = causesOf(batch).causes[index]?.kind === 'self';
    if (isAsked && typeof waste === 'object' && ancestorsOf(waste.child).has(child)) waste = undefined;
    const changes = waste ? undefined : idleChanges(batch, index);
    if (changes && useful[index]) showsInsides.add(nameOf(child));
    if (changes && !useful[index]) {
      const subject = `${nameOf(authorOfTag(child).component)} ${nameOf(child)}.${changes[0].name}`;
      const sums = { renders: 0, frames: 0, swapsHandlers: false, ms: 0 };
      waste = cached(wastes, subject, () => ({
        index,
        child,
        changes,
        instances: new Set(),
        components: new Set(),
        ...sums,
      }));
      waste.instances.add(child);
    }
    if (waste) countedFor.set(index, waste);
    if (!waste || waste === 'explained') return;
    waste.frames += waste.components.has(child) ? 0 : (after.frames?.length ?? 0);
    waste.components.add(child);
    waste.renders++;
    waste.swapsHandlers ||= edits.length > 0;
    waste.ms += ms;
  });
  return wastes;
}

/** The commonest type below the child, where many are alike. */
function commonestBelow({ components, instances }: Waste): Component[] {
  const byType = new Map<string, Component[]>();
  for (const each of components) if (!instances.has(each)) cached(byType, nameOf(each), () => []).push(each);
  const [commonest = []] = [...byType.values()].sort((a, b) => b.length - a.length);
  return commonest.length >= Math.max(COMPONENTS.hint, components.size / 2) ? commonest : [];
}

const sizeOf = ({ components, frames }: Waste): number => Math.max(components.size, frames / FRAMES_PER_COMPONENT);

function sightingOf(subject: string, waste: Waste, batch: RecordedBatch, canCompare: boolean): Sighting {
  const { child, changes, index, renders, swapsHandlers, ms } = waste;
  const instances = waste.instances.size;
  const tag = authorOfTag(child);
  const author = tag.component;
  const who = instances > 1 ? `${instances.toLocaleString('en-US')} ${nameOf(child)} components` : nameOf(child);
  const below = commonestBelow(waste);
  const [inner] = below;
  const effect = swapsHandlers ? 'only to swap event handlers' : 'with no edit anywhere below';
  return {
    subject,
    component: author,
    tag,
    others: [child, inner],
    batch,
    render: index,
    cost: { renders, ms },
    fix: skipAdvice({ author, child, changes, instances, canCompare }),
    severity: sizeOf(waste) >= COMPONENTS.warning ? 'warning' : 'hint',
    message: sentences(
      `${who} in ${nameOf(author)} rendered ${effect}: ${plural(renders, 'render')} in one batch.`,
      inner && `That includes ${plural(below.length, `${nameOf(inner)} component`)}.`,
      `Blazor could not skip ${nameOf(child)}, because ${changes[0].name} counts as changed`,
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
    return {
      batch({ batch, explained, explain }) {
        if (batch.trigger.hotReload || batch.trigger.panel) return;
        for (const [subject, waste] of wastesIn(batch, explained, showsInsides)) {
          if (sizeOf(waste) < COMPONENTS.hint) continue;
          const { child } = waste;
          const canCompare = isOwn(child) && !child.info.bare && !showsInsides.has(nameOf(child));
          report(sightingOf(subject, waste, batch, canCompare));
          waste.components.forEach(explain);
        }
      },
    };
  },
};

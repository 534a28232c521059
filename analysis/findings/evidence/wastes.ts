import { cached } from '../../../common/cached.ts';
import type { Frame } from '../../../protocol/frames.ts';
import { fullNameOf, type Component, type RecordedBatch } from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { causesOf } from '../../causes/causes.ts';
import { renderAbove } from '../../causes/chain.ts';
import { isFragment, isVisible, type Change } from '../../causes/change-detection.ts';
import { authorOfTag } from '../../components/authors.ts';
import { hasVisibleEdit, visiblyChanged } from './costs.ts';
import type { Unskipped } from './skip-advice.ts';

/** The needless renders of one tag in one batch, with all that they brought about. */
export interface Waste {
  index: number;
  child: Component;
  changes: Unskipped['changes'];
  instances: Set<Component>;
  components: Set<Component>;
  renders: number;
  frames: number;
  swapsHandlers: boolean;
  /** Its content has a handler or a callback of the tag's author. */
  isBound: boolean;
  ms: number;
  /** Of one render, which a collection of garbage may have stretched. */
  longestMs: number;
}

/** The parameters that alone made a render happen, if none of them differs. A callback comes first. */
function idleChanges(batch: RecordedBatch, index: number): Unskipped['changes'] | undefined {
  const { kind, deliveries = [], inferred } = causesOf(batch).causes[index] ?? {};
  const changes = deliveries.flatMap((delivery) => delivery.changes);
  if (kind !== 'parameters' || inferred || changes.some(isVisible)) return undefined;
  const withReason = (wanted: Change['reason']): Change[] => changes.filter(({ reason }) => reason === wanted);
  const [first, ...others] = withReason('callback').concat(withReason('uncomparable'));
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

const callsBack = (frames: readonly Frame[] | undefined, { info }: Component): boolean =>
  !!frames?.some(
    (frame) => frame.type === 'Attribute' && frame.value?.component === info.id && !isFragment(frame.value),
  );

interface Wastes {
  wastes: Waste[];
  /** The components that changed the page, though none of their parameters could be seen to differ. */
  needed: Component[];
}

export function wastesIn(batch: RecordedBatch, explained: ReadonlySet<Component>): Wastes {
  const needed: Component[] = [];
  const useful = usefulRenders(batch);
  const wastes = new Map<string, Waste>();
  const countedFor = new Map<number, Waste | 'explained'>();
  batch.renders.forEach(({ component: child, after, edits, ms = 0 }, index) => {
    let waste = explained.has(child) ? 'explained' : countedFor.get(renderAbove(batch, index));
    // A fragment can ask its own writer to render again, and that is no part of the child's work.
    const isAsked = causesOf(batch).causes[index]?.kind === 'self';
    if (isAsked && typeof waste === 'object' && ancestorsOf(waste.child).has(child)) waste = undefined;
    const changes = waste ? undefined : idleChanges(batch, index);
    if (changes && useful[index]) needed.push(child);
    if (changes && !useful[index]) {
      const key = `${fullNameOf(authorOfTag(child).component)} ${fullNameOf(child)}.${changes[0].name}`;
      const sums = { renders: 0, frames: 0, swapsHandlers: false, isBound: false, ms: 0, longestMs: 0 };
      waste = cached(wastes, key, () => ({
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
    waste.isBound ||= callsBack(after.frames, authorOfTag(waste.child).component);
    waste.ms += ms;
    waste.longestMs = Math.max(waste.longestMs, ms);
  });
  return { wastes: [...wastes.values()], needed };
}

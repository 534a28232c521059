import type { Frame } from '../../protocol/frames.ts';
import { componentById, type Component, type RecordedBatch, type Render } from '../../recording/model.ts';
import { childIds } from '../../recording/tree.ts';
import { suppliedIn } from '../components/parameters.ts';
import { compareParameters, majorVersion, type Change } from './change-detection.ts';

/** What one render's diff did about one other component. */
export interface Delivery {
  to: Component;
  /** The index of the render whose diff it was, or -1 for what came before the first. */
  by: number;
  /** `unknown`: it was skipped or passed its parameters, and the source cannot tell which. */
  outcome: 'created' | 'passed' | 'notified' | 'skipped' | 'unknown';
  changes: Change[];
  /** Who notified it. */
  provider?: Component | 'root';
  /** The index of the render that answered it. */
  render?: number;
}

/** A render's frames or, where the heap had lost them, the nearest that are known. */
export interface Sides {
  before?: readonly Frame[];
  after?: readonly Frame[];
}

function delivery(render: Render, by: number, to: Component, { before, after }: Sides): Delivery {
  const [old, next] = [before, after].map((frames) => frames && suppliedIn(frames).get(to.info.id));
  if (!next) return { to, by, outcome: 'unknown', changes: [] };
  const likenessOf = (position: number) => render.compared?.[next.index + 1 + position];
  const changes = compareParameters((old ?? next).attributes, next.attributes, likenessOf, majorVersion(to.renderer));
  const isExact = before === render.before?.frames && after === render.after.frames && !!old;
  // Whichever of the lost renders changed a value, each of them passed what Blazor cannot compare.
  const isPassed = changes.some(({ reason }) => (isExact ? reason !== 'unknown' : reason === 'uncomparable'));
  const isSkipped = isExact ? !changes.length : !next.attributes.length && !old?.attributes.length;
  return { to, by, outcome: isPassed ? 'passed' : isSkipped ? 'skipped' : 'unknown', changes };
}

/** A provider that is not fixed notifies its consumers when Blazor cannot tell that its value is unchanged. */
export function notifications(
  provider: Component,
  change: Change,
  by: number,
  { moment }: RecordedBatch,
  exists: (consumer: Component) => boolean,
): Delivery[] {
  if (provider.values.at(moment)?.provides?.fixed !== false) return [];
  const outcome = change.reason === 'unknown' ? 'unknown' : 'notified';
  return [...(provider.consumers ?? [])].filter(exists).map((to) => {
    const bound = (to.values.at(moment)?.cascades ?? []).filter((cascade) => cascade.provider === provider.info.id);
    return { to, by, outcome, provider, changes: bound.map(({ property }) => ({ ...change, name: property })) };
  });
}

/** In page order, with a provider's notifications after its own parameters. `exists` is as of this render. */
export function deliveriesOf(
  batch: RecordedBatch,
  by: number,
  sides: Sides,
  exists: (component: Component) => boolean,
): Delivery[] {
  const render = batch.renders[by];
  if (!render) return [];
  const earlier = new Set(childIds(render.before?.content ?? []));
  return childIds(render.after.content).flatMap((id): Delivery[] => {
    const to = componentById(batch, id);
    if (!to) return [];
    if (!earlier.has(id)) return [{ to, by, outcome: 'created', changes: [] }];
    const made = delivery(render, by, to, sides);
    const value = to.consumers && made.changes.find(({ name }) => name.toLowerCase() === 'value');
    return value ? [made, ...notifications(to, value, by, batch, exists)] : [made];
  });
}

import { cached } from '../../common/cached.ts';
import type { Frame } from '../../protocol/frames.ts';
import type { Member, Preview } from '../../protocol/values.ts';
import { endOf } from '../../recording/content.ts';
import type { Moment } from '../../recording/history.ts';
import { methodOf } from '../../recording/methods.ts';
import { parentOf, componentById, type Component, type Output } from '../../recording/model.ts';
import { isFragment } from '../causes/change-detection.ts';
import { suppliedIn, type Supplied } from '../components/parameters.ts';
import { scopesOf } from './sequence-scopes.ts';

// A region does not say which fragment filled it. But Razor numbers a fragment's frames on from the parameter that it
// is given as, so the region's first number points back into its writer's markup.

/** A fragment that a component holds as a parameter. */
interface Fragment {
  holder: Component;
  name: string;
  /** The delegate. */
  value: Preview;
  /** Absent for a method that belongs to no component. */
  writer?: Component;
}

/** What one fragment put into one component's frames. */
export interface FragmentUse extends Fragment {
  renderedBy: Component;
  /** The indexes of its regions. */
  regions: number[];
  /** By type, how many child components it made. */
  produced: Map<string, number>;
  /** It is the only fragment that could fit, but no number ties it to the region. */
  inferred: boolean;
}

interface Candidate extends Fragment {
  /** For a fragment written in place, the numbers that its frames lie between. */
  range?: [low: number, high: number];
}

/** `frames` are those of the holder's parent, and `supplied` is what they pass to the holder. */
function rangeOf(frames: readonly Frame[], supplied: Supplied, { name, value }: Member): Candidate['range'] {
  const position = supplied.attributes.findIndex((attribute) => attribute.name === name);
  if (position < 0) return undefined;
  const index = supplied.index + 1 + position;
  const low = frames[index]?.sequence;
  if (low === undefined || methodOf(value)?.form !== 'lambda') return undefined;
  const { around } = scopesOf(frames);
  const high = around[index + 1] === around[index] ? frames[index + 1]?.sequence : undefined;
  // With no number left between the two, its frames were written somewhere else.
  if (high === low + 1) return undefined;
  return [low, high !== undefined && high > low ? high : Infinity];
}

function candidatesOf(holder: Component, moment: Moment): Candidate[] {
  const frames = parentOf(holder)?.outputs.at(moment)?.frames ?? [];
  const supplied = suppliedIn(frames).get(holder.info.id);
  const parameters = holder.values.at(moment)?.parameters ?? [];
  return parameters
    .filter(({ value }) => isFragment(value))
    .map((parameter) => {
      const { name, value } = parameter;
      const range = supplied && rangeOf(frames, supplied, parameter);
      return { holder, name, value, writer: componentById(holder, value.component), range };
    });
}

/** The fragment behind a region whose first number is `first`. */
function chooseFragment(
  candidates: Candidate[],
  first: number,
): { fragment: Candidate; inferred: boolean } | undefined {
  const fitting = candidates.findLast(({ range }) => range && first > range[0] && first < range[1]);
  if (fitting) return { fragment: fitting, inferred: false };
  const [only] = candidates;
  return only && candidates.length === 1 ? { fragment: only, inferred: true } : undefined;
}

function countProduced({ produced }: FragmentUse, frames: readonly Frame[], members: number[]): void {
  for (const member of members) {
    const child = frames[member];
    if (child?.type === 'Component' && child.name) produced.set(child.name, (produced.get(child.name) ?? 0) + 1);
  }
}

/** The fragments behind a render's regions, where that can be told. */
export function fragmentsIn(
  component: Component,
  { frames = [], moment }: Output,
  canFill: (region: number, fragment: Fragment) => boolean = () => true,
): FragmentUse[] {
  const { around, byRegion } = scopesOf(frames);
  const candidates = new Map<Component, Candidate[]>();
  const authors = new Map<number, Component | undefined>([[-1, component]]);
  const uses = new Map<Candidate, FragmentUse>();
  frames.forEach((frame: Frame, index) => {
    if (frame.type !== 'Region' || endOf(frame, index) === index + 1) return;
    const author = authors.get(around[index]?.region ?? -1);
    if (!author) return;
    // Values are those after the batch, which is when the frames of its last render were built too.
    const held = cached(candidates, author, () => candidatesOf(author, moment));
    const choice = chooseFragment(
      held.filter((fragment) => canFill(index, fragment)),
      frames[index + 1]?.sequence ?? NaN,
    );
    authors.set(index, choice?.fragment.writer);
    if (!choice) return;

    const { fragment, inferred } = choice;
    const use = uses.get(fragment) ?? {
      ...fragment,
      renderedBy: component,
      regions: [],
      produced: new Map<string, number>(),
      inferred,
    };
    uses.set(fragment, use);
    use.regions.push(index);
    use.inferred ||= inferred;
    countProduced(use, frames, byRegion.get(index)?.members ?? []);
  });
  return [...uses.values()];
}

export const producedText = ({ produced }: FragmentUse): string =>
  [...produced].map(([type, count]) => (count > 1 ? `${type} ×${count}` : type)).join(', ');

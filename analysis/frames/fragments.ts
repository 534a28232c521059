import type { Frame } from '../../protocol/frames.ts';
import type { Preview } from '../../protocol/values.ts';
import { endOf } from '../../recording/content.ts';
import type { Moment } from '../../recording/history.ts';
import { methodOf } from '../../recording/methods.ts';
import { parentOf, componentById, type Component, type Output } from '../../recording/model.ts';
import { childrenAt } from '../../recording/tree.ts';
import { isFragment } from '../causes/change-detection.ts';
import { suppliedIn } from '../components/parameters.ts';
import { scopesOf } from './sequence-scopes.ts';

// A region does not say which fragment filled it. But Razor numbers a fragment's frames on from the parameter that it
// is given as, so the region's first number points back into its writer's markup.

const DESCENDANTS_SEARCHED = 300;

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

function candidatesOf(holder: Component, moment: Moment): Candidate[] {
  const frames = parentOf(holder)?.outputs.at(moment)?.frames ?? [];
  const supplied = suppliedIn(frames).get(holder.info.id);
  return (holder.values.at(moment)?.parameters ?? [])
    .filter(({ value }) => isFragment(value))
    .map(({ name, value }) => {
      const position = supplied?.attributes.findIndex((attribute) => attribute.name === name) ?? -1;
      const index = supplied && position >= 0 ? supplied.index + 1 + position : -1;
      const low = frames[index]?.sequence;
      const { around } = scopesOf(frames);
      const high = around[index + 1] === around[index] ? frames[index + 1]?.sequence : undefined;
      const isInPlace = low !== undefined && methodOf(value)?.form === 'lambda' && high !== low + 1;
      const range: Candidate['range'] = isInPlace
        ? [low, high !== undefined && high > low ? high : Infinity]
        : undefined;
      return { holder, name, value, writer: componentById(holder, value.component), range };
    });
}

function choose(candidates: Candidate[], first: number): [Candidate, isInferred: boolean] | undefined {
  const fitting = candidates.findLast(({ range }) => range && first > range[0] && first < range[1]);
  if (fitting) return [fitting, false];
  const [only, ...others] = candidates;
  return only && !others.length ? [only, true] : undefined;
}

/** The fragments behind a render's regions, where that can be told. */
export function fragmentsIn(component: Component, { frames = [], moment }: Output): FragmentUse[] {
  const { around, byRegion } = scopesOf(frames);
  const candidates = new Map<Component, Candidate[]>();
  const authors = new Map<number, Component | undefined>([[-1, component]]);
  const uses = new Map<Candidate, FragmentUse>();
  frames.forEach((frame: Frame, index) => {
    if (frame.type !== 'Region' || endOf(frame, index) === index + 1) return;
    const author = authors.get(around[index]?.region ?? -1);
    if (!author) return;
    if (!candidates.has(author)) candidates.set(author, candidatesOf(author, moment));
    // Values are those after the batch, which is when the frames of its last render were built too.
    const [fragment, inferred = false] = choose(candidates.get(author) ?? [], frames[index + 1]?.sequence ?? NaN) ?? [];
    authors.set(index, fragment?.writer);
    if (!fragment) return;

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
    for (const member of byRegion.get(index)?.members ?? []) {
      const child = frames[member];
      if (child?.type === 'Component' && child.name)
        use.produced.set(child.name, (use.produced.get(child.name) ?? 0) + 1);
    }
  });
  return [...uses.values()];
}

/** The fragments that a component renders, and those that it holds and leaves to a component below it. */
export function fragmentsAround(component: Component, moment: Moment): FragmentUse[] {
  const holdsAny = component.values.at(moment)?.parameters?.some(({ value }) => isFragment(value));
  const reached = [component];
  const uses: FragmentUse[] = [];
  for (const each of reached) {
    const output = each.outputs.at(moment);
    if (output)
      uses.push(...fragmentsIn(each, output).filter(({ holder }) => each === component || holder === component));
    if (holdsAny)
      reached.push(...childrenAt(each, moment).slice(0, Math.max(0, DESCENDANTS_SEARCHED - reached.length)));
  }
  return uses;
}

export const producedText = ({ produced }: FragmentUse): string =>
  [...produced].map(([type, count]) => (count > 1 ? `${type} ×${count}` : type)).join(', ');

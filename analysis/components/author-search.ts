import { cached } from '../../common/cached.ts';
import type { TypeCode } from '../../protocol/code.ts';
import type { Frame } from '../../protocol/frames.ts';
import type { Moment } from '../../recording/history.ts';
import { componentById, logicalParentOf, type Component, type Renderer } from '../../recording/model.ts';
import { ancestorsOf } from '../../recording/tree.ts';
import { isFragment } from '../causes/change-detection.ts';
import { codeOf, matchCode, type CodeMatch } from './code-matching.ts';

export interface Author {
  component: Component;
  /** `type`: the code is of this component's type, but which instance ran it is unknown. */
  certainty: 'instance' | 'type' | 'guess';
}

interface Candidate extends CodeMatch {
  component: Component;
}

interface HeldFragment {
  writer: Component;
  method?: number;
}

function fragmentsHeldBy(holder: Component, moment: Moment): HeldFragment[] {
  const { parameters = [], fields = [] } = holder.values.at(moment) ?? {};
  return [...parameters, ...fields].flatMap(({ value }) => {
    const writer = isFragment(value) ? componentById(holder, value.component) : undefined;
    return writer ? { writer, method: value.method?.id } : [];
  });
}

function matching(components: Iterable<Component>, frames: readonly Frame[]): Candidate[] {
  const byCode = new Map<TypeCode | undefined, CodeMatch | null>();
  return [...new Set(components)].flatMap((component) => {
    const code = codeOf(component);
    const match = cached(byCode, code, () => matchCode(code, frames) ?? null);
    return match ? { ...match, component } : [];
  });
}

/** Literal numbers count before computed ones, then a method that has just these calls, then any one method. */
function bestFitting(candidates: Candidate[]): Candidate[] {
  const scoreOf = ({ isLoose, isWhole, methods }: Candidate): number =>
    Number(!isLoose) * 4 + Number(isWhole) * 2 + Number(methods.length > 0);
  const best = Math.max(...candidates.map(scoreOf));
  return candidates.filter((candidate) => scoreOf(candidate) === best);
}

function authorAmong([first, ...others]: Candidate[]): Author | undefined {
  if (!first) return undefined;
  const { component } = first;
  if (!others.length) return { component, certainty: 'instance' };
  const isOneType = others.every((other) => codeOf(other.component) === codeOf(component));
  return { component, certainty: isOneType ? 'type' : 'guess' };
}

const samples = new WeakMap<Renderer, { moment: Moment; components: Component[] }>();

/** Up to two live components of each type, which is enough to tell whether a type has only one. */
function sampleOfTypes(renderer: Renderer, moment: Moment): Component[] {
  const known = samples.get(renderer);
  if (known?.moment === moment) return known.components;
  const byCode = new Map<TypeCode | undefined, Component[]>();
  for (const component of renderer.roster.aliveAt(moment)) {
    const ofType = cached(byCode, codeOf(component), () => []);
    if (ofType.length < 2) ofType.push(component);
  }
  const components = [...byCode.values()].flat();
  samples.set(renderer, { moment, components });
  return components;
}

/** The component whose code made these frames of `holder`. `opener` wrote the frames around them. */
export function findAuthor(
  frames: readonly Frame[],
  holder: Component,
  opener: Component,
  moment: Moment,
): Author | undefined {
  const held = [...new Set([opener, holder])].flatMap((component) => fragmentsHeldBy(component, moment));
  const writers = held.map(({ writer }) => writer);
  const near = matching([...writers, opener], frames);
  const isHeldMethod = ({ component, methods }: Candidate): boolean =>
    held.some(({ writer, method }) => writer === component && methods.some(({ id }) => id === method));
  const direct = near.filter(isHeldMethod);
  if (direct.some(({ isLoose }) => !isLoose)) return authorAmong(bestFitting(direct));

  // A template with an argument, or one that a library keeps in a list, is held as no such method.
  const above = matching([...ancestorsOf(holder), ...ancestorsOf(holder, logicalParentOf)], frames);
  const isNewType = ({ component }: Candidate): boolean =>
    !near.some((other) => codeOf(other.component) === codeOf(component));
  const related = bestFitting([...near, ...above.filter(isNewType)]);
  if (related.some(({ isLoose }) => !isLoose)) return authorAmong(related);

  const anywhere = matching(sampleOfTypes(holder.renderer, moment), frames).filter(({ isLoose }) => !isLoose);
  if (anywhere.length) return authorAmong(bestFitting(anywhere));
  // Computed numbers fit much, so they count only in the code that is at hand.
  return authorAmong(direct.length ? direct : near);
}

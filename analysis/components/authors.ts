import { cached } from '../../common/cached.ts';
import type { Moment } from '../../recording/history.ts';
import { methodOf } from '../../recording/methods.ts';
import { nameOf, parentOf, type Component, type Output } from '../../recording/model.ts';
import { ancestorsOf } from '../../recording/tree.ts';
import { fragmentsIn, type FragmentUse } from '../frames/fragments.ts';
import { scopesOf } from '../frames/sequence-scopes.ts';
import { suppliedIn } from './parameters.ts';

const fragments = new WeakMap<Output, Map<number, FragmentUse>>();

function usesByRegion(holder: Component, output: Output): Map<number, FragmentUse> {
  const uses = new Map<number, FragmentUse>();
  for (const use of fragmentsIn(holder, output)) {
    for (const region of use.regions) uses.set(region, use);
  }
  return uses;
}

/** The innermost known fragment around a frame. `isDirect`: no other region lies between. */
function fragmentAround(
  holder: Component,
  output: Output,
  index: number,
): { use: FragmentUse; isDirect: boolean } | undefined {
  const byRegion = cached(fragments, output, () => usesByRegion(holder, output));
  const { around } = scopesOf(output.frames ?? []);
  const first = around[index]?.region ?? -1;
  for (let region = first; region >= 0; region = around[region]?.region ?? -1) {
    const use = byRegion.get(region);
    if (use) return { use, isDirect: region === first };
  }
  return undefined;
}

/** The component in whose code a frame was written. Where that cannot be told, the one that rendered it. */
export function authorOf(holder: Component, output: Output, index: number): Component {
  const use = fragmentAround(holder, output, index)?.use;
  if (use?.writer) return use.writer;
  const method = methodOf(use?.value);
  if (method?.form !== 'lambda') return holder;
  // The dots let a nested type count for the component around it, and keep `Row` from passing for `Rows`.
  const holdsLambda = (ancestor: Component): boolean => `${method.type}.`.startsWith(`${nameOf(ancestor)}.`);
  return [...ancestorsOf(holder)].find(holdsLambda) ?? holder;
}

/** The component whose markup has this one's tag. */
export function creatorOf(component: Component, moment: Moment): Component {
  const parent = parentOf(component);
  if (!parent) return component;
  const output = parent.outputs.at(moment);
  if (!output?.frames) return parent;
  const supplied = suppliedIn(output.frames).get(component.info.id);
  return supplied ? authorOf(parent, output, supplied.index) : parent;
}

/** Whether the Razor compiler is known to have numbered a frame. */
export function isCompiled(holder: Component, output: Output, index: number): boolean {
  if (scopesOf(output.frames ?? []).around[index]?.region === -1) return !!holder.info.razor;
  const found = fragmentAround(holder, output, index);
  const method = found?.isDirect ? methodOf(found.use.value) : undefined;
  const isInMarkup = method?.member === 'BuildRenderTree' && !method.local;
  return isInMarkup && !!authorOf(holder, output, index).info.razor;
}

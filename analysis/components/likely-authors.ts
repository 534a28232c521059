import { cached } from '../../common/cached.ts';
import { methodOf } from '../../recording/methods.ts';
import { nameOf, type Component, type Output } from '../../recording/model.ts';
import { ancestorsOf } from '../../recording/tree.ts';
import { fragmentsIn, type FragmentUse } from '../frames/fragments.ts';
import { scopesOf } from '../frames/sequence-scopes.ts';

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

/**
 * The component that wrote a frame, judged without its code. `isConfirmed`: the frame is the holder's own, or its region's
 * sequence numbers point back to the fragment.
 */
export function likelyAuthorOf(
  holder: Component,
  output: Output,
  index: number,
): { component: Component; isConfirmed: boolean } {
  const { use, isDirect = false } = fragmentAround(holder, output, index) ?? {};
  if (!use) return { component: holder, isConfirmed: scopesOf(output.frames ?? []).around[index]?.region === -1 };
  if (use.writer) return { component: use.writer, isConfirmed: isDirect && !use.inferred };
  const method = methodOf(use.value);
  // The dots let a nested type count for the component around it, and keep `Row` from passing for `Rows`.
  const holdsLambda = (ancestor: Component): boolean => `${method?.type}.`.startsWith(`${nameOf(ancestor)}.`);
  const writer = method?.form === 'lambda' ? [...ancestorsOf(holder)].find(holdsLambda) : undefined;
  return { component: writer ?? holder, isConfirmed: false };
}

/** Whether the Razor compiler is known to have numbered a frame. */
export function isCompiled(holder: Component, output: Output, index: number): boolean {
  if (scopesOf(output.frames ?? []).around[index]?.region === -1) return !!holder.info.razor;
  const found = fragmentAround(holder, output, index);
  const method = found?.isDirect ? methodOf(found.use.value) : undefined;
  const isInMarkup = method?.member === 'BuildRenderTree' && !method.local;
  return isInMarkup && !!likelyAuthorOf(holder, output, index).component.info.razor;
}

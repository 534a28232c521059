import type { Moment } from '../../recording/history.ts';
import type { Component, Output } from '../../recording/model.ts';
import { childrenAt } from '../../recording/tree.ts';
import { isFragment } from '../causes/change-detection.ts';
import { fragmentsIn, type FragmentUse } from '../frames/fragments.ts';
import { authorsByRegion } from './authors.ts';
import { codeOf } from './code-matching.ts';

const DESCENDANTS_SEARCHED = 300;

/** The fragments behind a render's regions. One that only seemed to fit is left out where the code names another author. */
export function templatesIn(component: Component, output: Output): FragmentUse[] {
  const authors = authorsByRegion(component, output);
  return fragmentsIn(component, output, (region, { writer }) => {
    const author = authors.get(region);
    return !writer || !author || author.certainty === 'guess' || codeOf(author.component) === codeOf(writer);
  });
}

/** The fragments that a component renders, and those that it holds and leaves to a component below it. */
export function templatesAround(component: Component, moment: Moment): FragmentUse[] {
  const holdsAny = component.values.at(moment)?.parameters?.some(({ value }) => isFragment(value));
  const reached = [component];
  const uses: FragmentUse[] = [];
  for (const each of reached) {
    const output = each.outputs.at(moment);
    for (const use of output ? templatesIn(each, output) : []) {
      if (each === component || use.holder === component) uses.push(use);
    }
    if (!holdsAny) continue;
    const room = Math.max(0, DESCENDANTS_SEARCHED - reached.length);
    reached.push(...childrenAt(each, moment).slice(0, room));
  }
  return uses;
}

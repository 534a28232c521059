import { cached } from '../../../common/cached.ts';
import { newComponent } from '../../../recording/apply.ts';
import { componentById, type Component, type Crash, type Renderer } from '../../../recording/model.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { isOfType } from '../../components/namesakes.ts';

const lineages = new WeakMap<Crash, Component[]>();

/** The component that threw, and those around it, nearest first. A crash can come before any batch has shown them. */
export const lineageOf = (crash: Crash, renderer: Renderer): Component[] =>
  cached(lineages, crash, () => findLineage(crash, renderer));

function findLineage({ failure, moment }: Crash, renderer: Renderer): Component[] {
  const { info, above = [] } = failure.newComponent ?? {};
  const ofType = (each: Component): boolean =>
    each.born <= moment && isOfType(each, failure.componentType, failure.componentNamespace);
  const lineage = info
    ? [info, ...above].map((each) => newComponent(renderer, each, moment))
    : [componentById({ renderer }, failure.component) ?? [...renderer.roster].findLast(ofType)];
  const outermost = lineage.at(-1);
  return outermost ? [...lineage.filter((each) => each !== undefined), ...ancestorsOf(outermost)] : [];
}

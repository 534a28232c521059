import { parentOf, type Component } from '../../recording/model.ts';
import { isFramework } from './wrappers.ts';

const family = (component: Component): string =>
  (component.info.type?.assembly ?? component.info.type?.namespace ?? '').split('.')[0] ?? '';

/**
 * Tells the user's code from libraries. Packages are release builds, so where there are debug builds those are the
 * user's. Otherwise it is the assemblies whose names begin as those of the roots and layouts do.
 */
export class Ownership {
  private hasDebugBuilds = false;
  private readonly families = new Set<string>();

  note(component: Component): void {
    if (isFramework(component)) return;
    const parent = parentOf(component);
    this.hasDebugBuilds ||= !!component.info.debug;
    if (!parent || (isFramework(parent) && parent.info.type?.name === 'LayoutView'))
      this.families.add(family(component));
  }

  /** A component of unknown type counts as the user's. */
  readonly isOwn = (component: Component): boolean =>
    !component.info.type ||
    (!isFramework(component) && (this.hasDebugBuilds ? !!component.info.debug : this.families.has(family(component))));
}

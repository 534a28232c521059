import { parentOf, type Component } from '../../recording/model.ts';
import { isFramework } from './wrappers.ts';

/** The first part of its assembly's name, such as `Shop` of `Shop.Client`. */
function familyOf({ info: { type } }: Component): string {
  const name = type?.assembly ?? type?.namespace ?? '';
  return name.split('.')[0] ?? '';
}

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
    const isLayout = parent && isFramework(parent) && parent.info.type?.name === 'LayoutView';
    if (!parent || isLayout) this.families.add(familyOf(component));
  }

  /** A component of unknown type counts as the user's. */
  readonly isOwn = (component: Component): boolean => {
    if (!component.info.type) return true;
    if (isFramework(component)) return false;
    return this.hasDebugBuilds ? !!component.info.debug : this.families.has(familyOf(component));
  };
}

import { cached } from '../../common/cached.ts';
import { fitsWildcards } from '../../common/text-parts.ts';
import type { Moment } from '../../recording/history.ts';
import { nameOf, parentOf, type Component } from '../../recording/model.ts';
import type { Recording } from '../../recording/recording.ts';
import { authorOfTag } from './authors.ts';
import { isFramework } from './framework.ts';

/** What the user has said. Each is a name, in which `*` stands for anything. */
export interface OwnershipChoices {
  ownAssemblies?: readonly string[];
  libraryAssemblies?: readonly string[];
  /** With or without the namespace and the type arguments. */
  hiddenTypes?: readonly string[];
}

function matcherOf(patterns: readonly string[] = []): (name: string) => boolean {
  const fits = (name: string): boolean =>
    patterns.some((each) => fitsWildcards(name.toLowerCase(), each.toLowerCase()));
  const known = new Map<string, boolean>();
  return (name) => patterns.length > 0 && cached(known, name, () => fits(name));
}

const assemblyOf = ({ info: { type } }: Component): string => type?.assembly ?? type?.namespace ?? '';

/** The first part of its assembly's name, such as `Shop` of `Shop.Client`. */
const familyOf = (component: Component): string => assemblyOf(component).split('.')[0] ?? '';

/**
 * Tells the user's code from libraries. Packages are release builds, so where there are debug builds those are the
 * user's. Otherwise it is the assemblies whose names begin as those of the roots and layouts do.
 */
export class Ownership {
  /** By assembly, one of its components. */
  readonly assemblies = new Map<string, Component>();

  /** Counts the times that an assembly has changed sides, as later components showed whose it is. */
  revisions = 0;

  private hasDebugBuilds = false;
  private readonly families = new Set<string>();
  /** The moment up to which it has read the recording. */
  private read: Moment = -1;
  private readonly isChosenOwn: (assembly: string) => boolean;
  private readonly isChosenLibrary: (assembly: string) => boolean;
  private readonly isHiddenName: (type: string) => boolean;

  constructor(
    private readonly recording: Recording,
    private readonly choices: OwnershipChoices = {},
  ) {
    this.isChosenOwn = matcherOf(choices.ownAssemblies);
    this.isChosenLibrary = matcherOf(choices.libraryAssemblies);
    this.isHiddenName = matcherOf(choices.hiddenTypes);
    this.update();
  }

  /** Changes whenever an answer may have. */
  get version(): number {
    return this.hasDebugBuilds ? -1 : this.families.size;
  }

  /** Takes in what the recording has gained. */
  update(): void {
    const { recording } = this;
    const { journal } = recording;
    if (this.read === recording.latest) return;
    const sides = [...this.assemblies.values()].map((component) => ({ component, wasOwn: this.isOwn(component) }));
    if (this.read < journal.start) {
      for (const { components } of recording.allRenderers) this.noteAll(components.values());
    } else {
      for (let next = journal.next(this.read); next; next = journal.next(next.moment)) {
        const { kind } = next.entry.message;
        const listed = kind === 'renderer' || kind === 'static' ? next.renderer?.roster.around(next.moment) : undefined;
        this.noteAll(next.batch?.created ?? listed ?? []);
      }
    }
    this.read = recording.latest;
    if (sides.some(({ component, wasOwn }) => this.isOwn(component) !== wasOwn)) this.revisions++;
  }

  /** Whether its type is the user's. A component of unknown type counts as that. */
  readonly isOwn = (component: Component): boolean => {
    if (!component.info.type) return true;
    const assembly = assemblyOf(component);
    if (this.isChosenOwn(assembly)) return true;
    if (this.isChosenLibrary(assembly) || isFramework(component)) return false;
    return this.hasDebugBuilds ? !!component.info.debug : this.families.has(familyOf(component));
  };

  /** Whether the user's code is known to hold its tag. */
  readonly isOwnTag = (component: Component): boolean => {
    const author = authorOfTag(component);
    return author.certainty !== 'guess' && author.component !== component && this.isOwn(author.component);
  };

  /** Whether it counts as "my code": the user's own, or a library's that the user wrote the tag of, and not hidden. */
  readonly isMine = (component: Component): boolean =>
    !this.isHidden(component) && (this.isOwn(component) || this.isOwnTag(component));

  isHidden(component: Component): boolean {
    const { type } = component.info;
    if (!type || !this.choices.hiddenTypes?.length) return false;
    const names = [type.name, type.name.replace(/<.*/, '')];
    return names.some((name) => this.isHiddenName(name) || this.isHiddenName(`${type.namespace}.${name}`));
  }

  private noteAll(components: Iterable<Component>): void {
    for (const component of components) this.note(component);
  }

  private note(component: Component): void {
    if (!component.info.type || isFramework(component)) return;
    cached(this.assemblies, assemblyOf(component), () => component);
    const parent = parentOf(component);
    this.hasDebugBuilds ||= !!component.info.debug;
    const isLayout = parent && isFramework(parent) && nameOf(parent) === 'LayoutView';
    if (!parent || isLayout) this.families.add(familyOf(component));
  }
}

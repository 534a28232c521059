import type { Boundary } from '../protocol/responses.ts';
import { LIVE, type Moment } from './history.ts';
import { componentById, nameOf, parentOf, type Component } from './model.ts';
import type { Recording } from './recording.ts';
import { ancestorsOf, childrenAt, rootsAt, rowsBelow, type TreeRow } from './tree.ts';

/** What a component stands for, where it is Blazor's stand-in for a tag with a render mode. */
export const boundaryOf = ({ renderer, info, born }: Component): Boundary | undefined =>
  renderer.response?.pieces.at(born)?.boundaries.find(({ component }) => component === info.id);

/** Whether it was rendered statically inside a root that was to become interactive. */
export const isPrerendered = (component: Component): boolean =>
  !!component.renderer.response && [...ancestorsOf(component)].some(boundaryOf);

export const takesPlaceOf = (root: Component, { marker, type }: Boundary): boolean =>
  marker !== undefined && root.info.marker === marker && (!root.info.type || nameOf(root) === type);

/** The static components of each page from its `App` down, with the interactive roots in their places. */
export class WholePage {
  readonly roots: Component[];
  /** By boundary. Until a root is there, the prerendered components stand in its place. */
  readonly hosted = new Map<Component, Component | undefined>();

  private readonly holders = new Map<Component, Component>();

  constructor(
    recording: Recording,
    readonly moment: Moment,
  ) {
    const unplaced = new Set(rootsAt(recording, moment));
    const responses = recording.responses.shownAt(moment);
    for (const response of responses) {
      for (const boundary of response.pieces.at(moment)?.boundaries ?? []) {
        const holder = componentById(response, boundary.component);
        const root = [...unplaced].find(
          (each) => each.renderer.page === response.renderer.page && takesPlaceOf(each, boundary),
        );
        if (holder) this.hosted.set(holder, root);
        if (!holder || !root) continue;
        this.holders.set(root, holder);
        unplaced.delete(root);
      }
    }
    const statics = responses.flatMap(({ renderer }) => renderer.roots.aliveAt(moment));
    this.roots = [...statics, ...unplaced];
  }

  /** A boundary has a row only while nothing stands in its place. */
  readonly childrenOf = (parent: Component): Component[] => {
    const children = childrenAt(parent, this.moment);
    if (!parent.renderer.response) return children;
    return children.map((child) =>
      this.hosted.has(child) ? (this.hosted.get(child) ?? childrenAt(child, this.moment)[0] ?? child) : child,
    );
  };

  /** Leads on from an interactive root to the static components around it. */
  readonly above = (component: Component): Component | undefined => parentOf(component) ?? this.holders.get(component);

  /** Parents first, in page order. */
  rows(): TreeRow[] {
    return rowsBelow(this.roots, this.childrenOf);
  }
}

/** A page's response has ended, and has no root that is to become interactive. */
export const isWhollyStatic = ({ responses }: Recording): boolean =>
  responses
    .shownAt(LIVE)
    .some(
      ({ renderer, info, pieces }) =>
        renderer.page.staticState === 'here' && (info.failure ?? !pieces.latest?.boundaries.length),
    );

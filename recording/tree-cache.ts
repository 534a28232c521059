import type { Moment } from './history.ts';
import { parentOf, type Component } from './model.ts';
import type { Recording } from './recording.ts';
import type { Shape } from './tree-shapes.ts';
import { childrenAt, rootsAt, type TreeRow } from './tree.ts';

export interface Branch extends TreeRow {
  /** The rows that it takes, its own included. */
  size: number;
}

/** Gives what `treeAt` gives. It walks only what has changed since it was last asked, and copies the other rows. */
export class TreeCache<Row extends Branch> {
  private rows: Row[] = [];
  private shape: Shape | undefined;

  constructor(
    private readonly recording: Recording,
    private readonly rowFor: (component: Component, depth: number) => Row,
  ) {}

  /** The same array for as long as the tree has the same shape. */
  at(moment: Moment): readonly Row[] {
    const { shapes } = this.recording;
    const shape = shapes.at(moment);
    if (shape === this.shape) return this.rows;
    const changed = shape && this.shape && shapes.changedBetween(this.shape, shape);
    // A set's iterator also visits what is added meanwhile, so this takes in all ancestors.
    for (const component of changed ?? []) changed?.add(parentOf(component) ?? component);
    this.shape = shape;
    return (this.rows = this.walk(moment, changed ? this.rows : [], changed));
  }

  private walk(moment: Moment, old: readonly Row[], changed: Set<Component> | undefined): Row[] {
    const rows: Row[] = [];
    const placesIn = (start: number, end: number): Map<Component, number> | undefined => {
      const places = start < end ? new Map<Component, number>() : undefined;
      for (let at = start, row; at < end && (row = old[at]); at += row.size) places?.set(row.component, at);
      return places;
    };
    const open: { row?: Row; start: number; left: Component[]; places?: Map<Component, number> }[] = [
      { start: 0, left: rootsAt(this.recording, moment).reverse(), places: placesIn(0, old.length) },
    ];
    for (let level = open.at(-1); level; level = open.at(-1)) {
      const component = level.left.pop();
      if (!component) {
        if (level.row) level.row.size = rows.length - level.start;
        open.pop();
        continue;
      }
      const place = level.places?.get(component) ?? old.length;
      const end = place + (old[place]?.size ?? 0);
      if (place < end && !changed?.has(component)) {
        for (let at = place, row; at < end && (row = old[at]); at++) rows.push(row);
      } else {
        const row = this.rowFor(component, open.length - 1);
        const left = childrenAt(component, moment).reverse();
        open.push({ row, start: rows.push(row) - 1, left, places: placesIn(place + 1, end) });
      }
    }
    return rows;
  }
}

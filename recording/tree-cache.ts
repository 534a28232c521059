import type { Moment } from './history.ts';
import { parentOf, type Component } from './model.ts';
import type { Recording } from './recording.ts';
import type { Shape } from './tree-shapes.ts';
import type { TreeRow } from './tree.ts';
import { WholePage } from './whole-page.ts';

export interface Branch extends TreeRow {
  /** The rows that it takes, its own included. */
  size: number;
}

/** A row whose children are being walked. The outermost level has no row, and holds the roots. */
interface Level<Row> {
  row?: Row;
  /** The row's index. */
  start: number;
  /** The children that are still to come, the next one last. */
  remaining: Component[];
  /** Where each child stood among the old rows. */
  oldIndexes?: Map<Component, number>;
}

/** The index of each outermost row from `start` up to `end`. */
function siblingIndexes(rows: readonly Branch[], start: number, end: number): Map<Component, number> | undefined {
  if (start >= end) return undefined;
  const indexes = new Map<Component, number>();
  let at = start;
  while (at < end) {
    const row = rows[at];
    if (!row) break;
    indexes.set(row.component, at);
    at += row.size;
  }
  return indexes;
}

function copyRows<Row>(from: readonly Row[], start: number, end: number, to: Row[]): void {
  for (let at = start; at < end; at++) {
    const row = from[at];
    if (row) to.push(row);
  }
}

function addAncestors(components: Set<Component>): void {
  // A set's iterator also visits what is added meanwhile.
  for (const component of components) components.add(parentOf(component) ?? component);
}

/** Gives the rows of a `WholePage`. It walks only what has changed since it was last asked, and copies the other rows. */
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
    const page = new WholePage(this.recording, moment);
    // No parent leads from a root to the static components around it.
    for (const boundary of page.hosted.keys()) changed?.add(boundary);
    if (changed) addAncestors(changed);
    this.shape = shape;
    this.rows = this.walk(page, changed ? this.rows : [], changed);
    return this.rows;
  }

  private walk(page: WholePage, old: readonly Row[], changed: Set<Component> | undefined): Row[] {
    const rows: Row[] = [];
    const roots = page.roots.toReversed();
    const open: Level<Row>[] = [{ start: 0, remaining: roots, oldIndexes: siblingIndexes(old, 0, old.length) }];
    for (let level = open.at(-1); level; level = open.at(-1)) {
      const component = level.remaining.pop();
      if (!component) {
        if (level.row) level.row.size = rows.length - level.start;
        open.pop();
        continue;
      }
      const oldStart = level.oldIndexes?.get(component) ?? old.length;
      const oldEnd = oldStart + (old[oldStart]?.size ?? 0);
      if (oldStart < oldEnd && !changed?.has(component)) {
        copyRows(old, oldStart, oldEnd, rows);
      } else {
        const row = this.rowFor(component, open.length - 1);
        const remaining = page.childrenOf(component).reverse();
        open.push({ row, start: rows.length, remaining, oldIndexes: siblingIndexes(old, oldStart + 1, oldEnd) });
        rows.push(row);
      }
    }
    return rows;
  }
}

import { History, type Moment } from './history.ts';
import { parentOf, type Component, type RecordedBatch } from './model.ts';

/** One state of the tree of components. It lasts until one comes, goes or changes places. */
export interface Shape {
  moment: Moment;
  /** Counts from 0. */
  number: number;
  /** The components whose children differ from the shape before. Absent when any may. */
  parents?: Component[];
}

export class Shapes extends History<Shape> {
  /** Without a batch, the components have been listed afresh. */
  note(moment: Moment, batch?: RecordedBatch): void {
    const parents = batch && parentsChangedBy(batch);
    const isSame = batch && !parents?.length && !batch.created.length && !batch.disposed.length;
    if (isSame || this.latest?.moment === moment) return;
    const number = this.latest ? this.latest.number + 1 : 0;
    this.add({ moment, number, parents });
  }

  /** The components whose children may differ between two shapes, or undefined when any may. */
  changedBetween(a: Shape, b: Shape): Set<Component> | undefined {
    const all = this.all();
    const start = Math.min(a.number, b.number) + 1 - (all[0]?.number ?? 0);
    if (start < 0) return undefined;
    const end = start + Math.abs(a.number - b.number);
    const changed = new Set<Component>();
    for (const { parents } of all.slice(start, end)) {
      if (!parents) return undefined;
      for (const parent of parents) changed.add(parent);
    }
    return changed;
  }
}

function parentsChangedBy({ created, disposed, renders }: RecordedBatch): Component[] {
  const parents = new Set([...created, ...disposed].flatMap((component) => parentOf(component) ?? []));
  for (const { component, edits } of renders) {
    const hasMoves = edits.some(({ type }) => type === 'PermutationListEnd');
    if (hasMoves) parents.add(component);
  }
  return [...parents];
}

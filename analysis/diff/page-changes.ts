import type { ContentNode } from '../../recording/content.ts';
import type { RecordedBatch } from '../../recording/model.ts';
import { EFFECTS, type Effect } from './explain-edits.ts';
import { touchesOf } from './touches.ts';

/** An edit's node on the page before the batch and after it. */
export interface PageChange {
  render: number;
  edit: number;
  effect: Effect;
  before: ContentNode[];
  after: ContentNode[];
}

/** Where a component rendered several times, each node is followed through its other renders. */
export function pageChanges({ renders, number }: RecordedBatch): PageChange[] {
  const touched = renders.map((render) => (render.edits.length ? touchesOf(render) : undefined));
  const later = new Map(
    renders.flatMap(({ before }, index) => (before?.origin?.batch === number ? [[before.origin.index, index]] : [])),
  );
  const earlier = new Map([...later].map(([first, second]) => [second, first]));

  function follow(nodes: ContentNode[], from: number, next: Map<number, number>): ContentNode[] {
    let found = nodes;
    for (let at = next.get(from); at !== undefined; at = next.get(at)) {
      const kept = touched[at]?.kept;
      const map = kept && next === earlier ? new Map([...kept].map(([old, node]) => [node, old])) : kept;
      if (map) found = found.flatMap((node) => map.get(node) ?? []);
    }
    return found;
  }

  return touched.flatMap((each, render) =>
    (each?.touches ?? []).map(({ edit: { type }, before, after }, edit) => ({
      render,
      edit,
      effect: type === 'RemoveAttribute' ? 'changed' : EFFECTS[type],
      before: follow(before ? [before] : [], render, earlier),
      after: follow(after, render, later),
    })),
  );
}

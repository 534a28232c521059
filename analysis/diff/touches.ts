import type { Edit } from '../../protocol/frames.ts';
import { nodesOf, type ContentNode } from '../../recording/content.ts';
import type { Render } from '../../recording/model.ts';
import { replay, type Touch } from '../../recording/replay.ts';

export interface Touches {
  /** By edit. The nodes are those of the render's own `before` and `after`. */
  touches: (Touch & { edit: Edit })[];
  /** Each old node that is still there, and what it has become. */
  kept: Map<ContentNode, ContentNode>;
}

/** Which node became which. The real script decides this, so it holds for every source. */
export function touchesOf({ edits, before, after }: Render): Touches {
  const raw: Touches['touches'] = [];
  const replayed = nodesOf(replay(before?.content ?? [], edits, (touch, edit) => raw.push({ ...touch, edit })));
  const recorded = nodesOf(after.content);
  const real = new Map(replayed.map((node, index) => [node, recorded[index] ?? node]));

  const kept = new Map<ContentNode, ContentNode>();
  for (const node of nodesOf(before?.content ?? [])) if (real.has(node)) kept.set(node, node);
  const touches = raw.map((touch) => ({ ...touch, after: touch.after.map((node) => real.get(node) ?? node) }));
  for (const {
    before: old,
    after: [next],
  } of touches)
    if (old && next) kept.set(old, next);
  return { touches, kept };
}

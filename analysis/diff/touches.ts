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
  const oldContent = before?.content ?? [];
  const replayedTouches: Touches['touches'] = [];
  const replayed = replay(oldContent, edits, (touch, edit) => replayedTouches.push({ ...touch, edit }));
  // Replaying makes nodes of its own, which come in the same order as those in the recording.
  const recordedNodes = nodesOf(after.content);
  const asRecorded = new Map(nodesOf(replayed).map((node, index) => [node, recordedNodes[index] ?? node]));
  const touches = replayedTouches.map((touch) => ({
    ...touch,
    after: touch.after.map((node) => asRecorded.get(node) ?? node),
  }));

  const kept = new Map<ContentNode, ContentNode>();
  for (const node of nodesOf(oldContent)) {
    if (asRecorded.has(node)) kept.set(node, node);
  }
  for (const touch of touches) {
    const [next] = touch.after;
    if (touch.before && next) kept.set(touch.before, next);
  }
  return { touches, kept };
}

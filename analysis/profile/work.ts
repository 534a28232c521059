import { memoised } from '../../common/cached.ts';
import type { Edit } from '../../protocol/frames.ts';
import { nodesOf, type ContentNode } from '../../recording/content.ts';
import type { RecordedBatch, Render } from '../../recording/model.ts';
import { replay } from '../../recording/replay.ts';
import { pairingOf } from '../diff/pairing.ts';

/** What a render, or a sum of renders, did. A figure that the source cannot know for some render is absent. */
export interface Work {
  renders: number;
  edits: Partial<Record<Edit['type'], number>>;
  framesBuilt?: number;
  /** The pairs of an old and a new frame. */
  framesCompared?: number;
  /** Nodes inserted, removed, changed or moved. A markup block counts as one, and a child's nodes are its own. */
  nodes: number;
  handlersReplaced: number;
  created: number;
  disposed: number;
  ms?: number;
}

function framesCompared(render: Render): number | undefined {
  const { before, after, edits } = render;
  if (!before) return 0;
  if (!before.frames || !after.frames) return undefined;
  const isSameShape =
    before.frames.length === after.frames.length && !edits.some(({ type }) => /^(Prepend|Remove)/.test(type));
  return isSameShape ? after.frames.length : pairingOf(render).forward.size;
}

export const workOf = memoised((render: Render): Work => {
  const edits: Work['edits'] = {};
  const touched = new Set<ContentNode>();
  const counts = { handlersReplaced: 0, created: 0, disposed: 0 };
  replay(render.before?.content ?? [], render.edits, ({ before, after }, edit) => {
    edits[edit.type] = (edits[edit.type] ?? 0) + 1;
    if (edit.type === 'PrependFrame' || edit.type === 'RemoveFrame') {
      for (const node of nodesOf(before ? [before] : after)) {
        if (node.kind !== 'component') touched.add(node);
        else if (before) counts.disposed++;
        else counts.created++;
      }
    } else if (edit.type === 'SetAttribute' && edit.attribute.handler) {
      // Blazor keeps handlers in a table of its own, so the element stays as it is.
      const old = before?.kind === 'element' ? before.attributes.get(edit.attribute.name) : undefined;
      if (old?.handler) counts.handlersReplaced++;
    } else if (before && edit.type !== 'StepIn' && edit.type !== 'StepOut') {
      touched.add(before);
    }
  });
  return {
    renders: 1,
    edits,
    nodes: touched.size,
    ...counts,
    framesBuilt: render.after.frames?.length,
    framesCompared: framesCompared(render),
    ms: render.ms,
  };
});

export const addKnown = (a: number | undefined, b: number | undefined): number | undefined =>
  a === undefined || b === undefined ? undefined : a + b;

export const workOfBatch = memoised(({ renders, created, disposed }: RecordedBatch): Work => {
  const sum: Work = {
    renders: renders.length,
    edits: {},
    nodes: 0,
    handlersReplaced: 0,
    created: created.length,
    disposed: disposed.length,
    framesBuilt: 0,
    framesCompared: 0,
    ms: 0,
  };
  for (const work of renders.map(workOf)) {
    for (const [type, count] of Object.entries(work.edits) as [Edit['type'], number][])
      sum.edits[type] = (sum.edits[type] ?? 0) + count;
    for (const name of ['framesBuilt', 'framesCompared', 'ms'] as const) sum[name] = addKnown(sum[name], work[name]);
    sum.nodes += work.nodes;
    sum.handlersReplaced += work.handlersReplaced;
  }
  // A disposed component's nodes leave the page with no edit of its own.
  for (const { outputs } of disposed) {
    const nodes = nodesOf(outputs.latest?.content ?? []);
    sum.nodes += nodes.filter(({ kind }) => kind !== 'component').length;
  }
  return sum;
});

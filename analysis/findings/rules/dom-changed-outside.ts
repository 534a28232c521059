import type { ContentNode } from '../../../recording/content.ts';
import { nameOf, type Component, type RecordedBatch, type Renderer } from '../../../recording/model.ts';
import { atPlace } from '../../../recording/places.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { authorOf, type Authorship } from '../../components/authors.ts';
import { frameIndexes } from '../../diff/pairing.ts';
import { touchesOf } from '../../diff/touches.ts';
import { nodeWithText } from '../../text/frame-text.ts';
import { errorFactsOf, errorOf, firstFailures } from '../evidence/batch-errors.ts';
import { isVisibleEdit } from '../evidence/costs.ts';
import { sentences, type Rule } from '../rule.ts';

interface DetachedNode {
  component: Component;
  node: ContentNode;
  tag: Authorship;
  /** The batch before which it went. */
  before: number;
}

const MOST_REMEMBERED = 500;

/** How a batch depends on a node that has gone: the higher, the surer that this is what made it fail. */
function involvement(
  { component, node }: DetachedNode,
  batch: RecordedBatch,
): { level: number; render?: number; isRewritten?: boolean } {
  const above = ancestorsOf(component);
  let found: ReturnType<typeof involvement> = { level: 0 };
  batch.renders.forEach((render, index) => {
    if (render.component !== component && !(component.disposedIn === batch.number && above.has(render.component)))
      return;
    const touches = render.edits.length ? touchesOf(render).touches : [];
    const own = touches.find(({ before, edit }) => before === node && isVisibleEdit(edit))?.edit.type;
    let level = Number(touches.some(({ edit }) => /^(Prepend|Remove)Frame|^Permutation/.test(edit.type)));
    if (render.component !== component) level = 2;
    if (own) level = 3;
    if (level > found.level)
      found = { level, render: index, isRewritten: /^(UpdateText|SetAttribute|RemoveAttribute)$/.test(own ?? '') };
  });
  return found;
}

/** Each node as the batch has left it, or not at all once Blazor has let go of it. */
function follow(missing: DetachedNode[], { renders, number }: RecordedBatch): DetachedNode[] {
  return missing.flatMap((each) => {
    let node: ContentNode | undefined = each.component.disposedIn === number ? undefined : each.node;
    for (const render of renders)
      if (node && render.component === each.component && render.edits.length) node = touchesOf(render).kept.get(node);
    return node ? { ...each, node } : [];
  });
}

function advice({ node }: DetachedNode, isRemoval: boolean): string {
  const name = node.kind === 'markup' ? /^\s*<([\w-]+)/.exec(node.text)?.[1] : node.kind === 'element' && node.name;
  if (!name)
    return sentences(
      'Put the text in a <span> of its own, so that Blazor changes or removes that, and not the text.',
      'translate="no" keeps page translators away.',
    );
  if (!isRemoval)
    return sentences(
      `Wrap the <${name}> in a <span> whose @key is the value that changes.`,
      `Blazor then replaces the wrapper, and the script gets a new <${name}>.`,
    );
  return sentences(
    `Wrap the <${name}> in a <span> or a <div>, so that Blazor removes the wrapper, which the script leaves alone.`,
    'Or have the script hide it, and not remove it.',
  );
}

/**
 * Proves: a node that Blazor tracks had left its place, and a later batch changed it or failed.
 * Assumes: a failure for a lost node is about the lost node that the batch came closest to.
 */
export const domChangedOutside: Rule = {
  id: 'dom-changed-outside',
  title: 'A script changed Blazor’s nodes',
  needs: [],
  explains: ['failed-batch', 'sequence-order', 'missing-key', 'unstable-key', 'subtree-recreated', 'wasted-render'],
  watch({ report }) {
    const known = new WeakMap<Renderer, DetachedNode[]>();
    const isFirstFailure = firstFailures();
    const failed = new WeakSet<Renderer>();
    return {
      batch({ batch, explain }) {
        const { renderer, detached = [], moment, number } = batch;
        if (failed.has(renderer)) return;
        const fresh = detached.flatMap((place) => {
          const { component, node } = atPlace(renderer, place, moment - 1) ?? {};
          const output = component?.outputs.at(moment - 1);
          if (!component || !node || !output) return [];
          return {
            component,
            node,
            tag: authorOf(component, output, frameIndexes(output).get(node) ?? -1),
            before: number,
          };
        });
        const missing = [...(known.get(renderer) ?? []), ...fresh].slice(-MOST_REMEMBERED);
        const [suspect] = missing
          .map((each) => ({ ...each, ...involvement(each, batch) }))
          .sort((a, b) => b.level - a.level);
        const hasFailed = isFirstFailure(batch);
        if (hasFailed) failed.add(renderer);
        known.set(renderer, follow(missing, batch));
        if (!suspect || !(hasFailed ? suspect.level > 0 && errorFactsOf(batch).isLostNode : suspect.isRewritten))
          return;

        const { component: holder, node, before, render, tag } = suspect;
        const { component } = tag;
        const gone = `Something other than Blazor removed or moved ${nodeWithText(node)} of ${nameOf(component)} before batch ${before}.`;
        explain(holder);
        report({
          subject: nameOf(component),
          component,
          tag,
          others: [holder],
          batch,
          render,
          fix: advice(suspect, hasFailed),
          severity: hasFailed ? 'error' : 'warning',
          message: hasFailed
            ? `${gone} Batch ${number} then failed on it: ${errorOf(batch)}. Any later errors follow from this one.`
            : `${gone} Batch ${number} changed that node, so the page does not show the change.`,
        });
      },
    };
  },
};

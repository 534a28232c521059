import { memoised } from '../../../common/cached.ts';
import type { ActiveField } from '../../../protocol/batch.ts';
import { nodesOf, type ContentNode } from '../../../recording/content.ts';
import { fullNameOf, type Component, type RecordedBatch, type Render } from '../../../recording/model.ts';
import { atPlace } from '../../../recording/places.ts';
import { ancestorsOf } from '../../../recording/tree.ts';
import { pairingOf } from '../../diff/pairing.ts';
import { touchesOf } from '../../diff/touches.ts';
import { ownersOf, removes } from './replaced-frames.ts';

/** Ids are left out, since libraries make a new one for each instance. */
const TELLING_ATTRIBUTES = ['type', 'name', 'aria-label', 'placeholder'];

/** A field that the user was working in, which a render removed and put back as a new one. */
export interface RebuiltField extends ActiveField {
  node: ContentNode;
  render: Render;
  index: number;
  /** Among the render's old frames, the outermost one around the field that was removed. */
  removed: number;
}

function signatureOf(component: Component, node: ContentNode): string {
  if (node.kind === 'markup') return node.text;
  if (node.kind !== 'element') return '';
  const attributes = TELLING_ATTRIBUTES.map((name) => node.attributes.get(name)?.text);
  return JSON.stringify([fullNameOf(component), node.name, attributes]);
}

/** The render that took a node off the page, and the node in its own content that went. */
function removalOf(
  holder: Component,
  node: ContentNode,
  batch: RecordedBatch,
): { index: number; gone: ContentNode } | undefined {
  const lineage = [holder, ...ancestorsOf(holder)];
  const level = lineage.findIndex(({ disposedIn }) => disposedIn !== batch.number);
  const survivor = lineage[level];
  const isChild = (each: ContentNode): boolean =>
    each.kind === 'component' && each.component === lineage[level - 1]?.info.id;
  let followed = level ? nodesOf(survivor?.outputs.at(batch.moment - 1)?.content ?? []).find(isChild) : node;
  for (const [index, render] of batch.renders.entries()) {
    if (!followed || render.component !== survivor || !render.edits.length) continue;
    const kept = touchesOf(render).kept.get(followed);
    if (!kept) return { index, gone: followed };
    followed = kept;
  }
  return undefined;
}

function hasTwin(signature: string, render: Render, batch: RecordedBatch): boolean {
  const inserted = touchesOf(render).touches.flatMap(({ edit, after }) => (edit.type === 'PrependFrame' ? after : []));
  const holds = (component: Component, content: readonly ContentNode[] = []): boolean =>
    nodesOf(content).some((node) => signatureOf(component, node) === signature);
  return (
    holds(render.component, inserted) ||
    batch.created.some(
      (each) => holds(each, each.outputs.at(batch.moment)?.content) && ancestorsOf(each).has(render.component),
    )
  );
}

function outermostRemoved(render: Render, gone: ContentNode): number {
  const { before, forward, oldIndex } = pairingOf(render);
  const owners = ownersOf(before);
  let index = oldIndex.get(gone) ?? -1;
  for (let owner = owners[index] ?? -1; owner >= 0 && !forward.has(owner); owner = owners[owner] ?? -1) index = owner;
  return index;
}

export const rebuiltFields = memoised((batch: RecordedBatch): RebuiltField[] => {
  const { activeFields = [], renderer, moment, renders } = batch;
  if (!activeFields.length || !renders.some(removes)) return [];
  return activeFields.flatMap((field) => {
    const { component, node } = atPlace(renderer, field.place, moment - 1) ?? {};
    const removal = component && node && removalOf(component, node, batch);
    const render = removal && renders[removal.index];
    if (!render?.before?.frames || !removal || !component || !node) return [];
    if (!hasTwin(signatureOf(component, node), render, batch)) return [];
    return { ...field, node, render, index: removal.index, removed: outermostRemoved(render, removal.gone) };
  });
});

/** Whether a render has cost the user their focus, or text that they typed. */
export const harmsField = (batch: RecordedBatch, index: number): boolean =>
  rebuiltFields(batch).some((field) => field.index === index);

import { memoised } from '../../../common/cached.ts';
import type { AttributeFrame } from '../../../protocol/frames.ts';
import type { BatchTextFacts } from '../../../protocol/text-facts.ts';
import type { ContentNode, ElementNode } from '../../../recording/content.ts';
import type { Component, RecordedBatch, Render } from '../../../recording/model.ts';
import { targetOf } from '../../causes/chain.ts';
import { authorOf } from '../../components/authors.ts';
import { frameIndexes } from '../../diff/pairing.ts';
import { touchesOf } from '../../diff/touches.ts';
import { insideOf } from '../../frames/siblings.ts';
import { differ, kindOf } from '../../values/compare.ts';
import { isEntry } from '../../values/contents.ts';
import { answersEvent } from './costs.ts';

/** What became of the field in which the user entered something. */
export interface Entry {
  entered: string | boolean;
  element: ElementNode;
  /** The last render of the component that holds it. */
  render: Render;
  index: number;
  /** Among that render's new frames. */
  frame: number;
  /** Its `value` or `checked`, as the frames now have it. */
  attribute?: AttributeFrame;
  /** An edit has set that attribute, so the page shows what the frames say. */
  wasSet: boolean;
  isOutOfStep: boolean;
  outcome: NonNullable<BatchTextFacts['entered']>;
}

function agrees(entered: string | boolean, attribute: AttributeFrame | undefined): boolean {
  if (typeof entered === 'boolean') return entered === !!attribute;
  const text = attribute?.text ?? '';
  return text === entered || (text !== '' && entered !== '' && Number(text) === Number(entered));
}

/** A component that keeps what was entered uses `value` only as the starting text, or applies it later. */
function keepsEntry(author: Component, entered: string | boolean, { moment }: RecordedBatch): boolean {
  const before = author.values.at(moment - 1)?.fields ?? [];
  const after = author.values.at(moment)?.fields ?? [];
  return after.some(
    ({ value }, index) =>
      differ(before[index]?.value, value) && (kindOf(value) === 'object' || isEntry(value, entered)),
  );
}

export const entryIn = memoised((batch: RecordedBatch): Entry | null => {
  const entered = batch.dispatch?.entered;
  const target = entered !== undefined && answersEvent(batch) ? targetOf(batch) : undefined;
  if (entered === undefined || !target) return null;
  const name = typeof entered === 'boolean' ? 'checked' : 'value';
  let node: ContentNode | undefined = target.element;
  let wasSet = false;
  for (const render of batch.renders) {
    if (!node || render.component !== target.holder || !render.edits.length) continue;
    const { touches, kept } = touchesOf(render);
    wasSet ||= touches.some(({ before, edit }) => {
      if (before !== node) return false;
      return edit.type === 'SetAttribute'
        ? edit.attribute.name === name
        : edit.type === 'RemoveAttribute' && edit.name === name;
    });
    node = kept.get(node);
  }

  const index = batch.renders.findLastIndex(({ component }) => component === target.holder);
  const render = batch.renders[index];
  const frames = render?.after.frames;
  const frame = node && frames ? frameIndexes(render.after).get(node) : undefined;
  if (!render || !frames || frame === undefined) return null;
  const attribute = insideOf(frames, frame)
    .attributes.map((at) => frames[at])
    .find((each): each is AttributeFrame => each?.type === 'Attribute' && each.name === name);
  const readOutcome = (): Entry['outcome'] => {
    if (agrees(entered, attribute)) return 'shown';
    return keepsEntry(authorOf(render.component, render.after, frame).component, entered, batch) ? 'kept' : 'lost';
  };
  const outcome = batch.textFacts?.entered ?? readOutcome();
  const isOutOfStep = !wasSet && outcome !== 'shown';
  return { entered, element: target.element, render, index, frame, attribute, wasSet, isOutOfStep, outcome };
});

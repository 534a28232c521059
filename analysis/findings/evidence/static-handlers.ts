import type { AttributeFrame, Frame } from '../../../protocol/frames.ts';
import { endOf } from '../../../recording/content.ts';
import type { Component, Output, RecordedResponse } from '../../../recording/model.ts';
import { childOf } from '../../../recording/tree.ts';
import { boundaryOf } from '../../../recording/whole-page.ts';

/** A custom element can be a form's field too. */
const FIELDS = /^(input|select|textarea)$|-/i;

/** An event handler on an element that no interactive root holds. */
export interface StaticHandler {
  holder: Component;
  output: Output;
  /** The index of the element's frame. */
  index: number;
  element: string;
  attribute: AttributeFrame;
  isInForm: boolean;
}

/** A post runs a named form's submit handler, and does the work of its named fields' bindings. */
function worksByPost(frames: readonly Frame[], index: number, handler: AttributeFrame, isInForm: boolean): boolean {
  const element = frames[index];
  if (element?.type !== 'Element') return false;
  const inside = frames.slice(index + 1, endOf(element, index));
  if (handler.name === 'onsubmit') return inside.some(({ type }) => type === 'NamedEvent');
  const has = (name: string): boolean =>
    inside.some((each) => each.type === 'Attribute' && each.name === name && each.text);
  return (
    /^on(change|input)$/.test(handler.name) && FIELDS.test(element.name) && has('name') && (isInForm || has('form'))
  );
}

/** Those that can never run. */
export function deadHandlersIn({ renderer, moment }: RecordedResponse): StaticHandler[] {
  const found: StaticHandler[] = [];
  const open = new Map([...renderer.roots].map((root) => [root, false]));
  // A map's iterator also visits what is added meanwhile.
  for (const [holder, isInOuterForm] of open) {
    const output = boundaryOf(holder) ? undefined : holder.outputs.at(moment);
    if (!output?.frames) continue;
    let owner = 0;
    let formEnd = 0;
    for (const [index, frame] of output.frames.entries()) {
      const isInForm = isInOuterForm || index < formEnd;
      if (frame.type !== 'Attribute') owner = index;
      if (frame.type === 'Element' && frame.name.toLowerCase() === 'form') formEnd = endOf(frame, index);
      const child = frame.type === 'Component' && childOf(holder, frame.component, moment);
      if (child) open.set(child, isInForm);
      const element = output.frames[owner];
      const isHandler = frame.type === 'Attribute' && frame.handler && element?.type === 'Element';
      if (isHandler && !worksByPost(output.frames, owner, frame, isInForm))
        found.push({ holder, output, index: owner, element: element.name, attribute: frame, isInForm });
    }
  }
  return found;
}

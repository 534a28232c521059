import type { AttributeFrame, Edit, Frame } from '../../protocol/frames.ts';

// Blazor's two enums, by their numbers. They are the same in the heap and on the wire.

export const FRAME_TYPES = [
  undefined,
  'Element',
  'Text',
  'Attribute',
  'Component',
  'Region',
  'ElementReferenceCapture',
  'ComponentReferenceCapture',
  'Markup',
  'ComponentRenderMode',
  'NamedEvent',
] as const;

const EDIT_TYPES = [
  undefined,
  'PrependFrame',
  'RemoveFrame',
  'SetAttribute',
  'RemoveAttribute',
  'UpdateText',
  'StepIn',
  'StepOut',
  'UpdateMarkup',
  'PermutationListEntry',
  'PermutationListEnd',
] as const;

/** A batch's reference frames, by index. */
export interface References {
  subtree(index: number): Frame[];
  attribute(index: number): AttributeFrame;
  text(index: number): string;
}

/** `target` is a reference frame's index, or where a move goes. */
export function decodeEdit(
  code: number,
  sibling: number,
  target: number,
  removedName: () => string,
  references: References,
): Edit {
  const type = EDIT_TYPES[code];
  switch (type) {
    case 'PrependFrame':
      return { type, sibling, frames: references.subtree(target) };
    case 'SetAttribute':
      return { type, sibling, attribute: references.attribute(target) };
    case 'RemoveAttribute':
      return { type, sibling, name: removedName() };
    case 'UpdateText':
    case 'UpdateMarkup':
      return { type, sibling, text: references.text(target) };
    case 'PermutationListEntry':
      return { type, sibling, to: target };
    case 'RemoveFrame':
    case 'StepIn':
      return { type, sibling };
    case 'StepOut':
    case 'PermutationListEnd':
      return { type };
    case undefined:
      throw new Error(`edit type ${code} is not known`);
  }
}

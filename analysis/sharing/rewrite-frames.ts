import type { AttributeFrame, Edit, Frame } from '../../protocol/frames.ts';
import { byFields, byVariant, KEEP, type FieldTable } from './field-table.ts';
import { namesAmong, rewriteValue } from './rewrite-values.ts';
import type { Rewriter } from './rewriter.ts';

const FRAME = { type: KEEP, sequence: KEEP } as const;
const EDIT = { type: KEEP, sibling: KEEP } as const;

export function framesRewriter(to: Rewriter): (frames: Frame[]) => Frame[] {
  let siblings: AttributeFrame[] = [];
  const key = (text: string): string => text && to.text(text, 'key');
  const frame = byVariant<Frame, 'type'>('type', {
    Element: { ...FRAME, length: KEEP, name: KEEP, key },
    Text: { ...FRAME, text: (text) => to.text(text, 'node') },
    Attribute: attributeTable(to, () => siblings),
    Component: { ...FRAME, length: KEEP, component: KEEP, name: KEEP, key },
    Region: { ...FRAME, length: KEEP },
    Markup: { ...FRAME, text: (text) => to.markup(text) },
    ElementReferenceCapture: { ...FRAME, id: KEEP },
    ComponentReferenceCapture: FRAME,
    ComponentRenderMode: { ...FRAME, name: KEEP },
    NamedEvent: { ...FRAME, event: KEEP, name: KEEP },
  });
  return (frames) =>
    frames.map((next, index) => {
      if (next.type === 'Component')
        siblings = frames.slice(index + 1, index + next.length).filter((other) => other.type === 'Attribute');
      else if (next.type !== 'Attribute') siblings = [];
      return frame(next);
    });
}

function attributeTable(to: Rewriter, siblings: () => AttributeFrame[]): FieldTable<AttributeFrame> {
  return {
    ...FRAME,
    name: KEEP,
    text: (text, frame) => text && to.attribute(text, frame),
    value: (value, { name }) => rewriteValue(to, value, namesAmong(siblings(), name)),
    handler: KEEP,
  };
}

export function editRewriter(to: Rewriter): (edit: Edit) => Edit {
  return byVariant<Edit, 'type'>('type', {
    PrependFrame: { ...EDIT, frames: framesRewriter(to) },
    RemoveFrame: EDIT,
    SetAttribute: { ...EDIT, attribute: byFields(attributeTable(to, () => [])) },
    RemoveAttribute: { ...EDIT, name: KEEP },
    UpdateText: { ...EDIT, text: (text) => to.text(text, 'node') },
    UpdateMarkup: { ...EDIT, text: (text) => to.markup(text) },
    StepIn: EDIT,
    StepOut: { type: KEEP },
    PermutationListEntry: { ...EDIT, to: KEEP },
    PermutationListEnd: { type: KEEP },
  });
}

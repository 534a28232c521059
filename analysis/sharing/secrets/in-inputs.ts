import type { AttributeFrame, Frame } from '../../../protocol/frames.ts';
import { isSensitiveField } from '../../../protocol/secret-names.ts';
import { touchesOf } from '../../diff/touches.ts';
import type { Saved } from '../entries.ts';

const FIELDS = /^(input|textarea)$/;

function valueIfSensitive(attributes: AttributeFrame[]): AttributeFrame[] {
  const named = (wanted: string): AttributeFrame | undefined =>
    attributes.find(({ name }) => name.toLowerCase() === wanted);
  const value = named('value');
  return value?.text && isSensitiveField((name) => named(name)?.text) ? [value] : [];
}

const valuesIn = (frames: readonly Frame[]): AttributeFrame[] =>
  frames.flatMap((frame, index) =>
    frame.type === 'Element' && FIELDS.test(frame.name)
      ? valueIfSensitive(frames.slice(index + 1, index + frame.length).filter((each) => each.type === 'Attribute'))
      : [],
  );

/** The `value` attributes of sensitive fields in an entry. The hook has already taken out those that were typed. */
export function* sensitiveValuesIn({ entry: { message }, batch }: Saved): Iterable<AttributeFrame> {
  for (const { frames } of message.kind === 'renderer' ? (message.snapshot ?? []) : []) yield* valuesIn(frames);
  for (const { frames } of (message.kind === 'static' && message.part?.output?.components) || [])
    yield* valuesIn(frames);
  for (const { frames = [], edits } of message.kind === 'batch' ? message.batch.renders : []) {
    yield* valuesIn(frames);
    for (const edit of edits) if (edit.type === 'PrependFrame') yield* valuesIn(edit.frames);
  }
  for (const render of batch?.renders ?? []) {
    if (!render.edits.some((edit) => edit.type === 'SetAttribute' && /^(value|type)$/.test(edit.attribute.name)))
      continue;
    for (const node of touchesOf(render).touches.flatMap(({ before, after }) => [before, ...after])) {
      if (node?.kind === 'element' && FIELDS.test(node.name)) yield* valueIfSensitive([...node.attributes.values()]);
    }
  }
}

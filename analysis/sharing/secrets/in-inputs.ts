import type { AttributeFrame, Frame } from '../../../protocol/frames.ts';
import { isSensitiveField, valueAttributeOf } from '../../../protocol/secret-names.ts';
import { touchesOf } from '../../diff/touches.ts';
import type { Saved } from '../entries.ts';

function valueIfSensitive(element: string, attributes: AttributeFrame[]): AttributeFrame[] {
  const named = (wanted: string): AttributeFrame | undefined =>
    attributes.find(({ name }) => name.toLowerCase() === wanted);
  const value = named(valueAttributeOf(element) ?? '');
  return value?.text && isSensitiveField((name) => named(name)?.text) ? [value] : [];
}

const valuesIn = (frames: readonly Frame[]): AttributeFrame[] =>
  frames.flatMap((frame, index) =>
    frame.type === 'Element' && valueAttributeOf(frame.name)
      ? valueIfSensitive(
          frame.name,
          frames.slice(index + 1, index + frame.length).filter((each) => each.type === 'Attribute'),
        )
      : [],
  );

/** The values of the sensitive fields and `<meta>` tags in an entry. The hook has already taken out those that were typed. */
export function* sensitiveValuesIn({ entry: { message }, batch }: Saved): Iterable<AttributeFrame> {
  for (const { frames } of message.kind === 'renderer' ? (message.snapshot ?? []) : []) yield* valuesIn(frames);
  for (const { frames } of (message.kind === 'static' && message.part?.output?.components) || [])
    yield* valuesIn(frames);
  for (const { frames = [], edits } of message.kind === 'batch' ? message.batch.renders : []) {
    yield* valuesIn(frames);
    for (const edit of edits) if (edit.type === 'PrependFrame') yield* valuesIn(edit.frames);
  }
  for (const render of batch?.renders ?? []) {
    if (
      !render.edits.some(
        (edit) => edit.type === 'SetAttribute' && /^(value|content|type|name)$/.test(edit.attribute.name),
      )
    )
      continue;
    for (const node of touchesOf(render).touches.flatMap(({ before, after }) => [before, ...after])) {
      if (node?.kind === 'element' && valueAttributeOf(node.name))
        yield* valueIfSensitive(node.name, [...node.attributes.values()]);
    }
  }
}

import { cached } from '../../../common/cached.ts';
import type { Frame } from '../../../protocol/frames.ts';
import type { Mono } from '../mono/mono.ts';
import type { Value } from '../mono/types.ts';
import { likeness } from '../values/likeness.ts';
import { FRAME } from './batch-offsets.ts';
import type { Span } from './spans.ts';

const DEEPEST = 4;
const MOST_COMPARED = 4;

const hasOwnEquals = (mono: Mono, { type }: Value): boolean =>
  type.isValueType ||
  mono.types
    .lineage(type)
    .some(
      ({ rawName, definition }) =>
        rawName !== 'Object' && definition?.image.firstParameter(definition.row, 'Equals') !== undefined,
    );

/** Any sane `Equals` holds for two objects whose fields are all equal, so it need not be run. */
function areEqual(mono: Mono, a: Value, b: Value, depth = 0): boolean {
  const found = likeness(mono, a, b);
  if (found === 'same' || found === 'equal') return true;
  if (!a.at || !b.at || a.type.name !== b.type.name || !a.type.openClass || depth > DEEPEST || !hasOwnEquals(mono, a))
    return false;
  const fields = mono.types.fields(a.type).filter(({ isStatic }) => !isStatic);
  return (
    !mono.types.enumBase(a.type) &&
    fields.every((field) => areEqual(mono, mono.read(a, field), mono.read(b, field), depth + 1))
  );
}

/** The indexes of the first two sibling frames whose keys are equal. Keys that print differently are not looked at. */
export function duplicateKeys(mono: Mono, span: Span, frames: Frame[]): [number, number] | undefined {
  const keyAt = (index: number): Value =>
    mono.object(
      mono.heap.u32(span.at(index) + (frames[index]?.type === 'Element' ? FRAME.second : FRAME.componentKey)),
    );
  const seen = new Map<string, number[]>();
  const ends: [start: number, end: number][] = [];
  for (const [index, frame] of frames.entries()) {
    if (!('length' in frame)) continue;
    while ((ends.at(-1)?.[1] ?? Infinity) <= index) ends.pop();
    const alike = 'key' in frame && frame.key ? cached(seen, `${ends.at(-1)?.[0]} ${frame.key}`, () => []) : undefined;
    const twin = alike?.slice(-MOST_COMPARED).find((other) => areEqual(mono, keyAt(other), keyAt(index)));
    if (twin !== undefined) return [twin, index];
    alike?.push(index);
    ends.push([index, index + frame.length]);
  }
  return undefined;
}

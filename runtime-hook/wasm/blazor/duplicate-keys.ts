import { cached } from '../../../common/cached.ts';
import type { Frame } from '../../../protocol/frames.ts';
import type { Mono } from '../mono/mono.ts';
import type { Value } from '../mono/types.ts';
import { likeness } from '../values/likeness.ts';
import { FRAME } from './batch-offsets.ts';
import type { StructList } from './struct-list.ts';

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
  if (!a.at || !b.at || depth > DEEPEST) return false;
  const isSameClass = a.type.name === b.type.name && a.type.openClass;
  if (!isSameClass || !hasOwnEquals(mono, a)) return false;
  const fields = mono.types.fields(a.type).filter(({ isStatic }) => !isStatic);
  if (mono.types.enumBase(a.type)) return false;
  return fields.every((field) => areEqual(mono, mono.read(a, field), mono.read(b, field), depth + 1));
}

/** The indexes of the first two sibling frames whose keys are equal. Keys that print differently are not looked at. */
export function duplicateKeys(mono: Mono, structs: StructList, frames: Frame[]): [number, number] | undefined {
  if (!frames.some((frame) => 'key' in frame && frame.key)) return undefined;
  const keyAt = (index: number): Value => {
    const offset = frames[index]?.type === 'Element' ? FRAME.second : FRAME.componentKey;
    return mono.object(mono.heap.u32(structs.at(index) + offset));
  };
  /** By parent and printed key. */
  const seen = new Map<string, number[]>();
  const ancestors: { start: number; end: number }[] = [];
  for (const [index, frame] of frames.entries()) {
    if (!('length' in frame)) continue;
    while ((ancestors.at(-1)?.end ?? Infinity) <= index) ancestors.pop();
    if ('key' in frame && frame.key) {
      const alike = cached(seen, `${ancestors.at(-1)?.start} ${frame.key}`, () => []);
      const twin = alike.slice(-MOST_COMPARED).find((other) => areEqual(mono, keyAt(other), keyAt(index)));
      if (twin !== undefined) return [twin, index];
      alike.push(index);
    }
    ancestors.push({ start: index, end: index + frame.length });
  }
  return undefined;
}

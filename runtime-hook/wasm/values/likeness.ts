import type { Likeness } from '../../../protocol/values.ts';
import { CALLBACK, TYPES } from '../blazor/names.ts';
import { CODE } from '../mono/mono-offsets.ts';
import { dataOf, type Mono } from '../mono/mono.ts';
import type { Value } from '../mono/types.ts';
import { methodOf } from './delegates.ts';

const DEEPEST = 6;

function haveSameBytes({ heap, types }: Mono, a: Value, b: Value): boolean {
  for (let offset = types.sizeOf(a.type) - 1; offset >= 0; offset--)
    if (heap.u8(dataOf(a) + offset) !== heap.u8(dataOf(b) + offset)) return false;
  return true;
}

/** The compiler keeps delegates that it has made in fields named `<>9`, which are no captured values. */
const haveAlikeCaptures = (mono: Mono, a: Value, b: Value, depth: number): boolean =>
  mono.types
    .fields(a.type)
    .filter(({ isStatic, name }) => !isStatic && !name.startsWith('<>9'))
    .every((field) => likeness(mono, mono.read(a, field), mono.read(b, field), depth + 1) !== 'other');

function ofDelegates(mono: Mono, a: Value, b: Value, depth: number): Likeness {
  const isMulticast = mono.get(a, 'delegates').at || mono.get(b, 'delegates').at;
  if (isMulticast || methodOf(mono, a) !== methodOf(mono, b)) return 'other';
  const targets = likeness(mono, mono.get(a, '_target'), mono.get(b, '_target'), depth + 1);
  if (targets === 'same') return 'equal';
  return targets === 'other' ? 'other' : 'alike';
}

/** How two values stand to each other, judged without running any `Equals`. */
export function likeness(mono: Mono, a: Value, b: Value, depth = 0): Likeness {
  const { type } = a;
  if (a.at === b.at) return 'same';
  if (!a.at || !b.at || depth > DEEPEST) return 'other';
  if (type.id !== b.type.id || type.name !== b.type.name) return 'other';
  if (type.id === TYPES.eventCallback || type.id === TYPES.genericEventCallback) {
    if (mono.get(a, CALLBACK.receiver).at !== mono.get(b, CALLBACK.receiver).at) return 'other';
    return likeness(mono, mono.get(a, CALLBACK.delegate), mono.get(b, CALLBACK.delegate), depth);
  }
  if (type.code === CODE.string) return mono.heap.areStringsEqual(a.at, b.at) ? 'equal' : 'other';
  if (type.isValueType) return haveSameBytes(mono, a, b) ? 'equal' : 'other';
  if (mono.types.inherits(type, 'System.MulticastDelegate')) return ofDelegates(mono, a, b, depth);
  const isClosure = depth > 0 && type.rawName.startsWith('<>c');
  return isClosure && haveAlikeCaptures(mono, a, b, depth) ? 'alike' : 'other';
}

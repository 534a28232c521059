import type { Preview } from '../../../protocol/values.ts';
import type { TypeDefinition } from '../metadata/images.ts';
import { CODE } from './mono-offsets.ts';

export interface Field {
  name: string;
  /** From the start of the object, header included, or from the start of the class's statics. */
  offset: number;
  /** The address of its `MonoType`. */
  type: number;
  /** What `type` stands for, once that has been asked. */
  resolved?: ManagedType;
  isStatic: boolean;
  isPublic: boolean;
  owner: ManagedType;
}

/** A .NET type, as far as the heap describes it. */
export interface ManagedType {
  /** The ECMA-335 element type. */
  code: number;
  /** As written in C#, without the namespace. */
  name: string;
  /** The name in metadata, such as List`1. */
  rawName: string;
  /** For a nested type, that of the outermost one. */
  namespace: string;
  /** Namespace and raw name, by which well-known types are recognised. Nested types join with a plus. */
  id: string;
  isValueType: boolean;
  args: ManagedType[];
  /** The address of the `MonoClass`; of the open class, for a generic instance. 0 for keywords and arrays. */
  openClass: number;
  /** The address of the `MonoGenericClass`. */
  instance?: number;
  enclosing?: ManagedType;
  definition?: TypeDefinition;
  /** For an array. */
  element?: ManagedType;
  rank?: number;
  /** For a keyword type. */
  size?: number;
  /** Its instance fields, once one has been asked for. */
  fieldsByName?: Map<string, Field>;
  /** Both once a value of it has been previewed. The previews are by `plainBits`. */
  struct?: { size: number; isPlain: boolean };
  previews?: Map<number, Preview>;
}

/**
 * An object, a struct or a null. For a struct held inline, `at` is where its header would be if it were boxed, so
 * that field offsets serve both. For a null it is 0, and `type` is the declared type.
 */
export interface Value {
  type: ManagedType;
  at: number;
}

/** Every type has every member, in one order, which the JavaScript engine reads several times as fast. */
export function simpleType(code: number, name: string, more: Partial<ManagedType> = {}): ManagedType {
  return {
    code,
    name,
    rawName: more.rawName ?? name,
    namespace: more.namespace ?? '',
    id: more.id ?? name,
    isValueType: more.isValueType ?? false,
    args: more.args ?? [],
    openClass: more.openClass ?? 0,
    instance: more.instance,
    enclosing: more.enclosing,
    definition: more.definition,
    element: more.element,
    rank: more.rank,
    size: more.size,
    fieldsByName: undefined,
    struct: undefined,
    previews: undefined,
  };
}

const KEYWORDS: Record<number, [name: string, size?: number] | undefined> = {
  0x01: ['void'],
  [CODE.boolean]: ['bool', 1],
  [CODE.char]: ['char', 2],
  0x04: ['sbyte', 1],
  0x05: ['byte', 1],
  0x06: ['short', 2],
  0x07: ['ushort', 2],
  0x08: ['int', 4],
  0x09: ['uint', 4],
  0x0a: ['long', 8],
  0x0b: ['ulong', 8],
  0x0c: ['float', 4],
  0x0d: ['double', 8],
  [CODE.string]: ['string'],
  [CODE.pointer]: ['pointer', 4],
  0x18: ['nint', 4],
  0x19: ['nuint', 4],
  0x1b: ['pointer', 4],
  [CODE.object]: ['object'],
};

export function keywordType(code: number): ManagedType | undefined {
  const keyword = KEYWORDS[code];
  return keyword && simpleType(code, keyword[0], { size: keyword[1], isValueType: keyword[1] !== undefined });
}

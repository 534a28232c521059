// Byte offsets in Mono's own structures, on 32-bit WebAssembly. These are the same on .NET 8, 9 and 10, and
// `checkRenderer` proves them on a known object. Those that move between releases are in `ClassLayout`.

export const POINTER = 4;
export const OBJECT = { vtable: 0, data: 8 } as const;
export const VTABLE = { class: 0 } as const;
export const STRING = { length: 8, chars: 12 } as const;
export const ARRAY = { bounds: 8, length: 12, elements: 16, boundSize: 8 } as const;
export const CLASS = { element: 0 } as const;
export const TYPE = { data: 0, attributes: 4, code: 6, staticFlag: 0x10 } as const;
export const ARRAY_TYPE = { element: 0, rank: 4 } as const;
export const GENERIC_CLASS = { definition: 0, arguments: 4, class: 16 } as const;
export const GENERIC_ARGUMENTS = { count: 4, countMask: 0x3fffff, types: 8 } as const;
export const FIELD = { size: 16, type: 0, name: 4, owner: 8, offset: 12 } as const;
export const METHOD = { token: 4, class: 8, name: 16 } as const;
export const INTERPRETER_METHOD = { method: 0 } as const;
export const RUNTIME_TYPE = { type: 8 } as const;

/** Offsets inside a `MonoClass`, found by `calibrate`. */
export interface ClassLayout {
  name: number;
  namespace: number;
  parent: number;
  enclosing: number;
  token: number;
  instanceSize: number;
  fields: number;
  /** The class's own `MonoType`, held inline. */
  type: number;
}

/** ECMA-335 element types. */
export const CODE = {
  boolean: 0x02,
  char: 0x03,
  string: 0x0e,
  pointer: 0x0f,
  valueType: 0x11,
  class: 0x12,
  array: 0x14,
  genericInstance: 0x15,
  object: 0x1c,
  vector: 0x1d,
} as const;

import { cached } from '../../../common/cached.ts';
import { CODE } from '../mono/mono-offsets.ts';
import type { Image } from './image.ts';
import { TABLE, TYPE_DEF_OR_REF, type RowRef } from './tables.ts';

const MEMBER_REF_CLASS = 0;
const METHOD_LIST = 5;
const METHOD_SPEC = { method: 0, arguments: 1 };
const NESTED_CLASS = { inner: 0, outer: 1 };

/** A method that some IL calls. Types are named without their namespace and arguments. */
export interface Callee {
  name: string;
  type: string;
  /** Of a generic method, where it is a class. */
  firstArgument?: string;
}

export const rowOf = (token: number): RowRef => ({ table: token >>> 24, row: token & 0xffffff });

export function declaringType(image: Image, method: RowRef): RowRef {
  const { tables } = image;
  if (method.table === TABLE.memberRef) return tables.follow(TABLE.memberRef, method.row, MEMBER_REF_CLASS);
  return { table: TABLE.typeDef, row: tables.lowerBound(TABLE.typeDef, METHOD_LIST, method.row + 1) - 1 };
}

/** The class or struct that a signature names at `address`. */
function classAt(image: Image, address: number): string | undefined {
  const at = image.heap.u8(address) === CODE.genericInstance ? address + 1 : address;
  const code = image.heap.u8(at);
  if (code !== CODE.class && code !== CODE.valueType) return undefined;
  // The reference is compressed as a length is.
  const { start, end } = image.sizedAt(at + 1);
  const coded = end - start;
  return coded & 2 ? undefined : typeName(image, { table: TYPE_DEF_OR_REF[coded & 1] ?? 0, row: coded >> 2 });
}

function typeName(image: Image, { table, row }: RowRef): string | undefined {
  if (table === TABLE.typeSpec) return classAt(image, image.blob(table, row, 0).start);
  const hasName = table === TABLE.typeRef || table === TABLE.typeDef;
  return hasName ? image.name(table, row).replace(/`.*/, '') : undefined;
}

const callees = /* @__PURE__ */ new Map<Image, Map<number, Callee>>();

export function calleeOf(image: Image, token: number): Callee {
  const known = cached(callees, image, () => new Map<number, Callee>());
  return cached(known, token, () => {
    const { table, row } = rowOf(token);
    const isGeneric = table === TABLE.methodSpec;
    const method = isGeneric ? image.tables.follow(table, row, METHOD_SPEC.method) : { table, row };
    return {
      name: image.name(method.table, method.row),
      type: typeName(image, declaringType(image, method)) ?? '',
      // The arguments follow a marker and their count.
      firstArgument: isGeneric ? classAt(image, image.blob(table, row, METHOD_SPEC.arguments).start + 2) : undefined,
    };
  });
}

const nestings = /* @__PURE__ */ new Map<Image, Map<number, number[]>>();

export function nestedTypes(image: Image, typeRow: number): number[] {
  const byOuter = cached(nestings, image, () => {
    const { tables } = image;
    const found = new Map<number, number[]>();
    for (let row = 1; row <= tables.count(TABLE.nestedClass); row++) {
      const outer = tables.cell(TABLE.nestedClass, row, NESTED_CLASS.outer);
      cached(found, outer, () => []).push(tables.cell(TABLE.nestedClass, row, NESTED_CLASS.inner));
    }
    return found;
  });
  return byOuter.get(typeRow) ?? [];
}

import { cached } from '../../../common/cached.ts';
import type { Mono } from '../mono/mono.ts';
import { sourceName } from '../mono/type-names.ts';
import type { Field, ManagedType } from '../mono/types.ts';

export interface NamedField {
  name: string;
  field: Field;
  /** A public field, or the storage of a property. */
  isProminent: boolean;
}

const lists = /* @__PURE__ */ new Map<ManagedType, NamedField[]>();

/** A type's instance fields under their source names, base classes first, as a record prints them. */
export function namedFields(mono: Mono, type: ManagedType): NamedField[] {
  return cached(lists, type, () => {
    const all = mono.types.fields(type).filter((field) => !field.isStatic);
    const taken = new Set<string>();
    const named = all.map((field) => {
      const plain = sourceName(field.name);
      const name = taken.has(plain) ? `${plain} (${field.owner.name})` : plain;
      taken.add(plain);
      return { name, field, isProminent: field.isPublic || /__(BackingField|Field)$/.test(field.name) };
    });
    const lineage = mono.types.lineage(type);
    return named.sort((a, b) => lineage.indexOf(b.field.owner) - lineage.indexOf(a.field.owner));
  });
}

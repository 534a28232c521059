import type { Images } from '../metadata/images.ts';
import type { Heap } from './heap.ts';
import { ARRAY, CODE, OBJECT, RUNTIME_TYPE, type ClassLayout } from './mono-offsets.ts';
import { TypeReader } from './type-reader.ts';
import { simpleType, type Field, type ManagedType, type Value } from './types.ts';

const NULL: Value = { type: /* @__PURE__ */ simpleType(CODE.object, 'object'), at: 0 };

/** Reads managed objects. A `Value` is good only until managed code next runs: the collector moves objects. */
export class Mono {
  readonly types: TypeReader;

  constructor(
    readonly heap: Heap,
    layout: ClassLayout,
    images: Images,
  ) {
    this.types = new TypeReader(heap, layout, images);
  }

  object(at: number): Value {
    return { type: this.types.ofClass(this.heap.classOf(at)), at };
  }

  objectOrNull(at: number): Value {
    return at ? this.object(at) : NULL;
  }

  /** The value in a field or an array element of the given declared type. */
  load(type: ManagedType, address: number): Value {
    if (type.isValueType) return { type, at: address - OBJECT.data };
    const at = this.heap.u32(address);
    return at ? this.object(at) : { type, at };
  }

  read(owner: Value, field: Field): Value {
    return this.readAt(owner.at, field);
  }

  readAt(owner: number, field: Field): Value {
    return this.load(this.typeOf(field), owner + field.offset);
  }

  typeOf(field: Field): ManagedType {
    field.resolved ??= this.types.at(field.type);
    return field.resolved;
  }

  /** An instance field. Where two classes of the lineage use the name, the more derived one's. */
  findField(type: ManagedType, name: string): Field | undefined {
    if (!type.fieldsByName) {
      const fields = this.types.fields(type).filter((field) => !field.isStatic);
      type.fieldsByName = new Map(fields.reverse().map((field) => [field.name, field]));
    }
    return type.fieldsByName.get(name);
  }

  tryGet(owner: Value, name: string): Value | undefined {
    const field = owner.at ? this.findField(owner.type, name) : undefined;
    return field && this.read(owner, field);
  }

  /** Throws when the owner is null, or has no such field. */
  field(owner: Value, name: string): Field {
    const field = owner.at ? this.findField(owner.type, name) : undefined;
    if (!field) throw new Error(owner.at ? `${owner.type.name} has no field ${name}` : `${owner.type.name} is null`);
    return field;
  }

  /** A field's value, or with `inner` that of a field in it. */
  get(owner: Value, name: string, inner?: string): Value {
    const value = this.read(owner, this.field(owner, name));
    return inner === undefined ? value : this.get(value, inner);
  }

  int(owner: Value, name: string): number {
    return this.heap.i32(owner.at + this.field(owner, name).offset);
  }

  bool(owner: Value, name: string): boolean {
    return this.heap.u8(owner.at + this.field(owner, name).offset) !== 0;
  }

  text(owner: Value, name: string, inner?: string): string | null {
    const { type, at } = this.get(owner, name, inner);
    return at && type.code === CODE.string ? this.heap.string(at) : null;
  }

  element(array: Value, index: number): Value {
    const { element } = array.type;
    if (!element || !(index >= 0 && index < this.heap.arrayLength(array.at))) {
      throw new Error(`${array.type.name} has no element ${index}`);
    }
    return this.load(element, array.at + ARRAY.elements + index * this.types.sizeOf(element));
  }

  /** The type that a `System.Type` object stands for. */
  reflected(runtimeType: number): ManagedType {
    return this.types.at(this.heap.u32(runtimeType + RUNTIME_TYPE.type));
  }
}

/** Where the bytes of a number or a struct begin. */
export const dataOf = (value: Value): number => value.at + OBJECT.data;

import { cached } from '../../../common/cached.ts';
import type { Images } from '../metadata/images.ts';
import type { Heap } from './heap.ts';
import {
  ARRAY_TYPE,
  CLASS,
  CODE,
  FIELD,
  GENERIC_ARGUMENTS,
  GENERIC_CLASS,
  OBJECT,
  POINTER,
  TYPE,
  type ClassLayout,
} from './mono-offsets.ts';
import { arrayName, className } from './type-names.ts';
import { keywordType, simpleType, type Field, type ManagedType } from './types.ts';

const MOST_ARGUMENTS = 64;
const DEEPEST_HIERARCHY = 256;
const FIELD_ACCESS = { mask: 7, public: 6 };

/** Describes types. Classes never move and are never unloaded, so each is read once. */
export class TypeReader {
  private readonly byAddress = new Map<number, ManagedType>();
  private readonly beingRead = new Set<number>();
  private readonly instances = new Map<number, ManagedType>();
  private readonly byClass = new Map<number, ManagedType>();
  private readonly lineages = new Map<ManagedType, ManagedType[]>();
  private readonly fieldLists = new Map<ManagedType, Field[]>();

  constructor(
    private readonly heap: Heap,
    private readonly layout: ClassLayout,
    private readonly images: Images,
  ) {}

  /** The type that a `MonoType` stands for. */
  at(address: number): ManagedType {
    return this.byAddress.get(address) ?? this.learn(address);
  }

  private learn(address: number): ManagedType {
    if (this.beingRead.has(address)) throw new Error('a type is a part of itself');
    this.beingRead.add(address);
    try {
      return cached(this.byAddress, address, () => this.read(address));
    } finally {
      this.beingRead.delete(address);
    }
  }

  private read(address: number): ManagedType {
    const { heap } = this;
    const code = heap.u8(address + TYPE.code);
    const data = heap.u32(address + TYPE.data);
    switch (code) {
      case CODE.class:
      case CODE.valueType:
        return cached(this.byClass, data, () => this.readClass(data, code));
      case CODE.genericInstance:
        return cached(this.instances, data, () => this.readInstance(data));
      case CODE.vector:
        return this.arrayOf(code, data, 1);
      case CODE.array:
        return this.arrayOf(code, heap.u32(data + ARRAY_TYPE.element), heap.u8(data + ARRAY_TYPE.rank));
      default:
        return keywordType(code) ?? simpleType(code, '?');
    }
  }

  ofClass(klass: number): ManagedType {
    return this.at(klass + this.layout.type);
  }

  /** The type, then its base classes. */
  lineage(type: ManagedType): ManagedType[] {
    if (!this.classOf(type)) return [type];
    return cached(this.lineages, type, () => {
      const lineage: ManagedType[] = [];
      for (let klass = this.classOf(type); klass; klass = this.heap.u32(klass + this.layout.parent)) {
        lineage.push(this.ofClass(klass));
        if (lineage.length > DEEPEST_HIERARCHY) throw new Error('a class inherits from itself');
      }
      return lineage;
    });
  }

  inherits(type: ManagedType, id: string): boolean {
    return this.lineage(type).some((base) => base.id === id);
  }

  /** Safe on an address that may not be a class: it caches nothing. */
  derivesFromName(klass: number, rawName: string): boolean {
    const { heap, layout } = this;
    for (let depth = 0; klass && depth < DEEPEST_HIERARCHY; depth++) {
      if (heap.cString(heap.u32(klass + layout.name)) === rawName) return true;
      klass = heap.u32(klass + layout.parent);
    }
    return false;
  }

  /** Its own fields, then those of its base classes. Ask only for a type that has an instance: Mono lays out lazily. */
  fields(type: ManagedType): Field[] {
    return cached(this.fieldLists, type, () => this.lineage(type).flatMap((owner) => this.declaredFields(owner)));
  }

  /** The bytes that it takes in a field or an array. */
  sizeOf(type: ManagedType): number {
    if (!type.isValueType) return POINTER;
    return type.size ?? this.heap.u32(this.classOf(type) + this.layout.instanceSize) - OBJECT.data;
  }

  enumBase(type: ManagedType): ManagedType | undefined {
    if (!type.isValueType || !type.openClass) return undefined;
    if (this.ofClass(this.heap.u32(type.openClass + this.layout.parent)).id !== 'System.Enum') return undefined;
    return this.ofClass(this.heap.u32(type.openClass + CLASS.element));
  }

  private classOf(type: ManagedType): number {
    return type.instance ? this.heap.u32(type.instance + GENERIC_CLASS.class) : type.openClass;
  }

  private declaredFields(owner: ManagedType): Field[] {
    const { heap } = this;
    const count = owner.definition?.image.fieldRows(owner.definition.row).length ?? 0;
    if (!count) return [];
    const first = heap.u32(this.classOf(owner) + this.layout.fields);
    if (!first) throw new Error(`the runtime has not laid out ${owner.name}`);
    return Array.from({ length: count }, (_, index) => {
      const field = first + index * FIELD.size;
      const type = heap.u32(field + FIELD.type);
      const attributes = heap.u16(type + TYPE.attributes);
      return {
        name: heap.cString(heap.u32(field + FIELD.name)),
        offset: heap.i32(field + FIELD.offset),
        isStatic: (attributes & TYPE.staticFlag) !== 0,
        isPublic: (attributes & FIELD_ACCESS.mask) === FIELD_ACCESS.public,
        type,
        owner,
      };
    });
  }

  private readClass(klass: number, code: number): ManagedType {
    const { heap, layout } = this;
    const namePointer = heap.u32(klass + layout.name);
    const rawName = heap.cString(namePointer);
    const outer = heap.u32(klass + layout.enclosing);
    const enclosing = outer ? this.ofClass(outer) : undefined;
    const namespace = enclosing?.namespace ?? heap.cString(heap.u32(klass + layout.namespace));
    const id = typeId(rawName, namespace, enclosing);
    return withName({
      code,
      rawName,
      namespace,
      id,
      enclosing,
      args: [],
      openClass: klass,
      isValueType: code === CODE.valueType,
      definition: this.images.definition(namePointer, heap.u32(klass + layout.token)),
    });
  }

  private readInstance(instance: number): ManagedType {
    const { heap } = this;
    const list = heap.u32(instance + GENERIC_CLASS.arguments);
    const count = heap.u32(list + GENERIC_ARGUMENTS.count) & GENERIC_ARGUMENTS.countMask;
    if (count > MOST_ARGUMENTS) throw new Error(`a generic type claims ${count} arguments`);
    const args = Array.from({ length: count }, (_, index) =>
      this.at(heap.u32(list + GENERIC_ARGUMENTS.types + index * POINTER)),
    );
    const open = this.ofClass(heap.u32(instance + GENERIC_CLASS.definition));
    return withName({ ...open, code: CODE.genericInstance, args, instance });
  }

  private arrayOf(code: number, elementClass: number, rank: number): ManagedType {
    const element = this.ofClass(elementClass);
    return simpleType(code, arrayName(element, rank), { element, rank });
  }
}

const withName = (type: Omit<ManagedType, 'name'>): ManagedType => simpleType(type.code, className(type), type);

function typeId(rawName: string, namespace: string, enclosing: ManagedType | undefined): string {
  if (enclosing) return `${enclosing.id}+${rawName}`;
  return namespace ? `${namespace}.${rawName}` : rawName;
}
